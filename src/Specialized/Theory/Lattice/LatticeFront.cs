using Specialized.Models;
using Specialized.Numerics.Solvers;

namespace Specialized.Theory.Lattice;

/// <summary>Finds the lattice front's decay rate k: the one at which the orbit moves as fast as its own tail.</summary>
internal sealed class LatticeFront
{
    private const double Accuracy = 2e-11;

    private readonly Orbit _orbit;
    private double _budget;

    /// <param name="growth">The model.</param>
    /// <param name="migration">m.</param>
    /// <param name="effort">Scales every budget. At 1, each takes a few seconds at most.</param>
    public LatticeFront(GrowthFunction growth, double migration, double effort)
    {
        Limits.RequireMigration(migration);
        Survey = new GrowthSurvey(growth);
        Survey.RequireProbabilities(migration);
        Scales = new FrontScales(Survey, migration);
        if (growth.Dispersal(0) == 0)
        {
            throw new ConvergenceException(
                "The lattice theory is left out: with d(0) = 0 the front has no leading edge."
            );
        }

        Dispersion = new Dispersion(Survey.Rates[0], migration * growth.Dispersal(0));
        Migration = migration;
        Effort = effort;
        _budget = 2e9 * effort;

        double decay = Math.Min(Scales.K, Dispersion.Decay(Math.Min(Scales.Velocity, 0.9)));
        Behind = 2.5 * Scales.BackLength + 8;
        Ahead = Math.Max(Scales.ForeLength - 7 / decay, 0) + LeadingEdge.LinearDepth(Survey, 1e-9) / decay + 2;
        if (Behind + Ahead > 1e5)
        {
            throw TooSlow();
        }

        _orbit = new Orbit(Survey, migration, Behind, Ahead, decay);
        double edgeGap =
            Survey.EdgeDiffusion(migration)
            * (Math.Pow(Scales.K - Scales.Q, 2) / 4 + Math.Pow(Math.PI / (Ahead + Scales.BackLength / 4), 2));
        Stretch = Math.Max(2 / Math.Min(edgeGap, Scales.BulkGap), Math.Max(40 / Scales.Velocity, 400));
    }

    public GrowthSurvey Survey { get; }

    public FrontScales Scales { get; }

    public Dispersion Dispersion { get; }

    public double Migration { get; }

    public double Effort { get; }

    /// <summary>Patches from the front's middle back to the bulk.</summary>
    public double Behind { get; }

    /// <summary>Patches from the front's middle to where growth no longer depends on density.</summary>
    public double Ahead { get; }

    /// <summary>Steps to average over: two relaxation times, and many patches' passage.</summary>
    public double Stretch { get; }

    /// <summary>Positive if the front is faster than an edge that decays at the rate k.</summary>
    public double Mismatch(double k)
    {
        double tail = Dispersion.Velocity(k);
        _orbit.Decay = k;
        double Step()
        {
            _budget -= _orbit.Length + 40;
            return _orbit.Step();
        }

        // Far from the root a rough value will do.
        double velocity = PhaseAverage.Converged(Step, Stretch, _budget / (_orbit.Length + 40), v =>
            Accuracy * Scales.Velocity + 1e-3 * Math.Abs(v - tail)
        ) ?? throw TooSlow();
        return velocity > 1e-6 * Scales.Velocity
            ? velocity - tail
            : throw new ConvergenceException(
                "The lattice theory is left out: without noise this front is pinned to the lattice."
            );
    }

    /// <summary>The decay rate of the pushed front, or null if the front is pulled.</summary>
    public double? PushedDecay()
    {
        double k = Dispersion.SlowestDecay ?? _orbit.Decay;
        double mismatch = Mismatch(k);
        double tolerance = 5 * Accuracy * Scales.Velocity;
        if (Dispersion.SlowestDecay is not null && mismatch <= tolerance)
        {
            return null;
        }

        // The tail barely matters to a well-pushed front, so taking k from the measured speed converges at once.
        (double Low, double High) bracket = (double.NaN, double.NaN);
        for (int round = 0; round < 6; round++)
        {
            bracket = mismatch > 0 ? (k, bracket.High) : (bracket.Low, k);
            double previous = mismatch;
            k = Dispersion.Decay(Dispersion.Velocity(k) + mismatch);
            if (Math.Abs(previous) <= tolerance)
            {
                return k;
            }

            mismatch = Mismatch(k);
            if (Math.Abs(mismatch) > Math.Max(0.02 * Math.Abs(previous), tolerance) && mismatch * previous < 0)
            {
                bracket = mismatch > 0 ? (k, bracket.High) : (bracket.Low, k);
                break;
            }
        }

        return double.IsNaN(bracket.Low + bracket.High)
            ? throw TooSlow()
            : Roots.Find(Mismatch, bracket.Low, bracket.High, 2e-9 * k, "the lattice speed");
    }

    private static ConvergenceException TooSlow() =>
        new(
            "The lattice theory is left out: its speed converges too slowly, as it does for very wide fronts "
                + "and next to the pulled boundary."
        );
}
