using System.Runtime.CompilerServices;

namespace Specialized.Theory.Lattice;

/// <summary>
/// N·D_f = ½Σw²p(1 − p) and N·Λ = Σu²p of a fully-pushed lattice front: the lattice's form of the paper's Eq. 5. The
/// adjoint mode w, and the share u = S/p of the future population that descends from an individual, are run backward
/// along the orbit. Both end as e^{qx}, so the part of each sum beyond the window is a geometric series.
/// </summary>
internal sealed class AdjointRates(LatticeFront front, double k, double q)
{
    /// <summary>The steps in a piece of the <see cref="OrbitReplay"/>.</summary>
    private const int Piece = 512;

    /// <summary>About this many moments of a stretch go into the noise budget.</summary>
    private const int BudgetMoments = 61;

    /// <summary>The patch-steps of one stretch that full effort allows.</summary>
    private const double MostWork = 6e6;

    // The orbit settles for six stretches. The next four carry the tangent: two let it settle, and two are averaged.
    // The last three let the modes settle backward.
    private const int SettlingStretches = 6;
    private const int TangentStretches = 4;
    private const int BackwardStretches = 3;

    // The two averages must agree this well. A kink in r makes them converge slowly, so a long run settles for less.
    private const double Accuracy = 1e-5;
    private const double LongRunAccuracy = 5e-5;
    private const int LongRunStretches = 8;

    public (double FrontDiffusion, double DiversityLoss, NoiseBudget Budget) Compute()
    {
        double behind = front.BehindAncestors;
        for (double steps = front.AdjointStretch; steps * (behind + front.Ahead) < MostWork * front.Effort; steps *= 2)
        {
            var budget = new NoiseBudget(k, q);
            (Averages first, Averages second) = Run(
                front.StartOrbit(behind, front.Ahead, k),
                (int)(steps / Piece) + 1,
                budget
            );
            RequireFreeShift(first, second);

            double tolerance = steps > LongRunStretches * front.Stretch ? LongRunAccuracy : Accuracy;
            bool Agree(double a, double b) => Math.Abs(a / b - 1) < tolerance;
            if (Agree(first.Diffusion, second.Diffusion) && Agree(first.Loss, second.Loss))
            {
                return (first.Diffusion, first.Loss, budget);
            }
        }

        throw new ConvergenceException(
            "The lattice's Δv, D_f and Λ are left out: they converge too slowly for this front."
        );
    }

    /// <summary>
    /// The tangent began as a shift by about two patches, more or less so in a front that surges, and must have kept
    /// its size. If the speed is locked, a shift dies away.
    /// </summary>
    private static void RequireFreeShift(Averages first, Averages second)
    {
        const double Smallest = 0.1;
        const double Largest = 40;
        const double MostChange = 0.02;
        if (!(first.Shift is > Smallest and < Largest && Math.Abs(second.Shift / first.Shift - 1) < MostChange))
        {
            throw new ConvergenceException(
                "The lattice's Δv, D_f and Λ are left out: "
                    + "its speed is locked to the lattice, as happens if the growth rate has a jump."
            );
        }
    }

    /// <summary>Σ a·b over the window, and over its continuation with a constant ratio.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double logRatio)
    {
        double sum = a[^1] * b[^1] / (Math.Exp(-logRatio) - 1);
        for (int x = 0; x < a.Length; x++)
        {
            sum += a[x] * b[x];
        }

        return sum;
    }

    /// <summary>The averages over two stretches in a row, each of this many pieces.</summary>
    private (Averages First, Averages Second) Run(Orbit orbit, int pieces, NoiseBudget budget)
    {
        orbit.Advance(SettlingStretches * pieces * Piece);
        var replay = new OrbitReplay(orbit, Piece);
        replay.Record(TangentStretches * pieces, Shift(orbit.Density.ToArray()));
        replay.Record(BackwardStretches * pieces);

        Modes modes = ContinuumModes(orbit.Density.ToArray());
        foreach (StepRecord record in replay.Rewind(BackwardStretches * pieces))
        {
            modes.StepBack(record);
        }

        Averages second = Average(replay.Rewind(pieces), pieces * Piece, modes, budget: null);
        Averages first = Average(replay.Rewind(pieces), pieces * Piece, modes, budget);
        return (first, second);
    }

    /// <summary>The change of the densities in a shift by two patches.</summary>
    private double[] Shift(double[] density)
    {
        double Ahead(int x) => x + 1 < density.Length ? density[x + 1] : density[x] * Math.Exp(-k);
        return [.. density.Select((_, x) => density[Math.Max(x - 1, 0)] - Ahead(x))];
    }

    /// <summary>
    /// u = d·p·e^{∫v/D} is a close start, which matters behind a slow front, where ancestors mix slowly.
    /// </summary>
    private Modes ContinuumModes(double[] density)
    {
        double bulk = front.Survey.BulkDensity;
        double exponent = -(k + q) * (density.Length - front.Ahead) / front.Survey.Mobility(bulk);
        double[] influence = new double[density.Length];
        for (int x = 0; x < density.Length; x++)
        {
            double mobility = front.Survey.Growth.Dispersal(density[x]);
            exponent += front.Dispersion.Velocity(k) / (front.Migration / 2 * mobility);
            influence[x] = Math.Exp(Math.Log(density[x] * mobility) + exponent);
        }

        return new Modes([.. influence.Select((share, x) => share * (1 - density[x] / bulk))], influence, Math.Exp(q));
    }

    /// <summary>Runs the modes backward through a stretch.</summary>
    private Averages Average(IEnumerable<StepRecord> stretch, int steps, Modes modes, NoiseBudget? budget)
    {
        double crowding = front.LifeCycle.Crowding;
        var diffusion = new PhaseAverage(steps);
        var loss = new PhaseAverage(steps);
        var size = new PhaseAverage(steps);
        foreach ((int moment, StepRecord record) in stretch.Index())
        {
            modes.StepBack(record);

            // Neither mode is normalized, so each sum is divided by the square of its norm.
            double shift = Dot(modes.Adjoint, record.Tangent, q - k);
            double population = Dot(modes.Influence, record.Density, q - k);
            diffusion.Add(Noise(modes.Adjoint, record.Density, crowding, modes.Scratch) / (2 * shift * shift));
            loss.Add(Noise(modes.Influence, record.Density, 0, modes.Scratch) / (population * population));
            size.Add(record.Tangent.Sum() / front.Survey.BulkDensity);
            if (budget is not null && moment % (steps / BudgetMoments) == 0)
            {
                budget.Add(
                    record.Density,
                    modes.Influence.Select(share => share / population),
                    modes.Adjoint.Zip(record.Density, (w, p) => Math.Pow(w / shift, 2) * p * (1 - crowding * p))
                );
            }
        }

        return new(diffusion.Mean * size.Mean * size.Mean, loss.Mean, size.Mean);
    }

    /// <summary>Σ mode²·p·(1 − crowding·p).</summary>
    private double Noise(double[] mode, double[] density, double crowding, double[] scratch)
    {
        for (int x = 0; x < mode.Length; x++)
        {
            scratch[x] = mode[x] * mode[x] * (1 - crowding * density[x]);
        }

        return Dot(scratch, density, 2 * q - k);
    }

    /// <summary>N·D_f and N·Λ over one stretch, and the patches by which the tangent shifts the front.</summary>
    private readonly record struct Averages(double Diffusion, double Loss, double Shift);

    /// <summary>w and u, which both rise by <paramref name="Ratio"/> in each patch beyond the window.</summary>
    private sealed record Modes(double[] Adjoint, double[] Influence, double Ratio)
    {
        public double[] Scratch { get; } = new double[Adjoint.Length];

        public void StepBack(StepRecord record)
        {
            record.StepBackAdjoint(Adjoint, Ratio, Scratch);
            record.StepBackInfluence(Influence, Ratio, Scratch);
        }
    }
}
