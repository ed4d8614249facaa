using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;

namespace Specialized.Protocols.Ensemble;

/// <summary>The paper's protocol (SI XIII): many replicates from one start, with fits against time.</summary>
internal sealed class EnsembleProtocol : RateProtocol
{
    /// <summary>The fewest replicates whose error bar is worth comparing in the domain search.</summary>
    private const int FewestChecked = 150;

    /// <summary>
    /// There it lasts this many lags beyond its settling, so that its fits see what the reference does.
    /// </summary>
    private const int CheckedLags = 8;

    /// <summary>And it is compared only if it sees this many of the tip's leaps.</summary>
    private const double FewestLeaps = 100;

    public override Protocol Id => Protocol.Ensemble;

    public override string Advice =>
        "It runs a number of replicates for a number of generations, and is chosen if either is given.";

    public override Type ScheduleType => typeof(EnsembleSchedule);

    public override IReadOnlyList<ChartKind> Charts => EnsembleCharts.All;

    protected override IReadOnlyList<string> Options => ["generations", "kernel"];

    public override Schedule Plan(Site site) =>
        new EnsembleSchedule(site.Options.Generations ?? EnsembleLength.Usual(site.Habitat))
        {
            RecordsFront = site.Point.Genotypes == 2,
        };

    public override Route? CrossCheck(ITrial trial)
    {
        PointResult reference = trial.Reference;
        long generations =
            (long)(2 * reference.Plan.Facts.SettlingTime) + CheckedLags * (reference.Plan.Schedule.Lag ?? 0);

        // The default length is what users get, so it is taken wherever it is long enough and can be afforded.
        PointPlan plan = trial.Plan(new RunOptions { Protocol = Id });
        if (plan.Schedule.FixedGenerations < generations || trial.Affordable(plan) < FewestChecked)
        {
            plan = trial.Plan(new RunOptions { Protocol = Id, Generations = generations });
        }

        int replicates = trial.Affordable(plan);
        double fitted = plan.Schedule.Generations(plan.Facts) / 2.0 * replicates;
        bool needsLeaps = plan.Point.Front == FrontRule.Fluctuating && plan.Facts.IsTipDriven;
        bool lacksLeaps =
            needsLeaps && Pitfalls.Excursions(reference.FrontDiffusion?.Value ?? 0, plan.Facts, fitted) < FewestLeaps;
        return replicates < FewestChecked || lacksLeaps ? null : Route.Of(Name, trial.Simulate(plan, replicates));
    }
}
