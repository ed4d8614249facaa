namespace Specialized.Theory.Continuum;

/// <summary>
/// The operator (Dσθ′)′/σ in finite volumes: cells with masses, joined by conductances. With σ = ρ′²·e^{vζ/D} it is
/// the perturbation operator, acting on θ = −Δρ/ρ′. With σ = ρ²·e^{vζ/D} it moves markers and lineages.
/// </summary>
internal sealed class DiffusionChain
{
    /// <param name="profile">The front.</param>
    /// <param name="logits">The nodes, from the bulk to the tip.</param>
    /// <param name="weight">σ.</param>
    /// <param name="diffusion">D over its value at the edge.</param>
    public DiffusionChain(
        FrontProfile profile,
        double[] logits,
        Func<FrontPoint, double> weight,
        Func<FrontPoint, double> diffusion
    )
    {
        Points = [.. logits.Select(profile.AtLogit)];
        Weights = [.. Points.Select(weight)];
        int last = Points.Length - 1;
        Widths =
        [
            .. Points.Select((_, i) => (Points[Math.Min(i + 1, last)].Zeta - Points[Math.Max(i - 1, 0)].Zeta) / 2),
        ];
        Masses = [.. Weights.Zip(Widths, (sigma, width) => sigma * width)];
        Conductances =
        [
            .. Enumerable
                .Range(0, last)
                .Select(i =>
                    profile.Diffusion
                    * Math.Sqrt(Weights[i] * diffusion(Points[i]))
                    * Math.Sqrt(Weights[i + 1] * diffusion(Points[i + 1]))
                    / (Points[i + 1].Zeta - Points[i].Zeta)
                ),
        ];
    }

    public FrontPoint[] Points { get; }

    public double[] Weights { get; }

    public double[] Widths { get; }

    public double[] Masses { get; }

    /// <summary>Between each node and the next.</summary>
    public double[] Conductances { get; }

    /// <summary>
    /// Nodes evenly spaced in the logit, from <paramref name="back"/> down to −<paramref name="depth"/>.
    /// </summary>
    public static double[] EvenLogits(double back, double depth, double spacing) =>
        [.. Enumerable.Range(0, (int)Math.Round((back + depth) / spacing) + 1).Select(i => back - i * spacing)];

    /// <summary>Evolves θ for a time between reflecting ends, which conserves Σ mass·θ.</summary>
    public double[] Evolve(double[] initial, double time)
    {
        // Two-stage SDIRK: second order, and it damps the sharp edges of a start from a step or a point.
        const int Steps = 400;
        double gamma = 1 - Math.Sqrt(0.5);
        double[] theta = initial;
        for (int step = 0; step < Steps && time > 0; step++)
        {
            double[] stage = Relax(theta, gamma * time / Steps);
            theta = Relax(
                [.. theta.Zip(stage, (before, middle) => before + (middle - before) * (1 - gamma) / gamma)],
                gamma * time / Steps
            );
        }

        return theta;
    }

    /// <summary>
    /// One implicit Euler step. The elimination only adds positive terms, so masses may span any range.
    /// </summary>
    private double[] Relax(double[] theta, double time)
    {
        int count = theta.Length;
        double[] mass = new double[count];
        double[] content = new double[count];
        double[] next = new double[count];
        for (int i = 0; i < count; i++)
        {
            double passed = i == 0 ? 0 : time * Conductances[i - 1] / (time * Conductances[i - 1] + mass[i - 1]);
            mass[i] = Masses[i] + (i == 0 ? 0 : passed * mass[i - 1]);
            content[i] = Masses[i] * theta[i] + (i == 0 ? 0 : passed * content[i - 1]);
        }

        next[^1] = content[^1] / mass[^1];
        for (int i = count - 2; i >= 0; i--)
        {
            next[i] = (content[i] + time * Conductances[i] * next[i + 1]) / (mass[i] + time * Conductances[i]);
        }

        return next;
    }
}
