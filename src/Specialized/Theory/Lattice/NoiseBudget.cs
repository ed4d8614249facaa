namespace Specialized.Theory.Lattice;

/// <summary>
/// Where on the front the noise arises that makes it wander, to tell how much of that the 1/N theory gets wrong at a
/// given N. The theory is linear in each individual's effect. That fails where a patch holds less than one individual,
/// and where one individual's descendants, which multiply its noise for a relaxation time, are a sizeable share of the
/// future population.
/// </summary>
/// <param name="k">Beyond the window the density falls as e^{−kx}.</param>
/// <param name="q">And the adjoint modes rise as e^{qx}.</param>
internal sealed class NoiseBudget(double k, double q)
{
    private readonly List<Patch[]> _fronts = [];

    /// <summary>Adds the front at one moment.</summary>
    /// <param name="density">p.</param>
    /// <param name="influence">u: an individual's share of the future population, times N.</param>
    /// <param name="wandering">Each patch's term w²p(1 − p) of D_f.</param>
    public void Add(double[] density, IEnumerable<double> influence, IEnumerable<double> wandering) =>
        _fronts.Add([
            .. density.Zip(influence, wandering).Select(patch => new Patch(patch.First, patch.Second, patch.Third)),
        ]);

    /// <summary>The share of D_f that is not linear at this N. The 1/N rates are off by up to about as much.</summary>
    public double NonlinearShare(double capacity, double relaxationTime)
    {
        double all = 0;
        double nonlinear = 0;
        void Count(Patch patch)
        {
            all += patch.Wandering;
            nonlinear +=
                patch.Wandering
                * (patch.Density * capacity < 1 ? 1 : Math.Min(patch.Influence * relaxationTime / capacity, 1));
        }

        double ratio = Math.Exp(2 * q - k);
        foreach (Patch[] front in _fronts)
        {
            Array.ForEach(front, Count);
            Patch last = front[^1];
            while (last.Density * capacity >= 1)
            {
                last = new(last.Density * Math.Exp(-k), last.Influence * Math.Exp(q), last.Wandering * ratio);
                Count(last);
            }

            // The rest is a geometric series, all of it beyond the last individual.
            Count(last with { Wandering = last.Wandering * ratio / (1 - ratio) });
        }

        return nonlinear / all;
    }

    private readonly record struct Patch(double Density, double Influence, double Wandering);
}
