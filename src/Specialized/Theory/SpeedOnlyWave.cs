using Specialized.LifeCycles.Individuals;
using Specialized.Models;
using Specialized.Theory.Continuum;
using Specialized.Theory.Individuals;
using Specialized.Theory.Lattice;

namespace Specialized.Theory;

/// <summary>
/// The theory of noise is built on an exponential edge that advances. A front that retreats, stands still or ends
/// abruptly has none, but it has a speed. This finds that speed for any front that its edge cannot pull.
/// </summary>
internal sealed class SpeedOnlyWave
{
    /// <summary>
    /// If a sparse population moves less than this share as readily as a crowd, it cannot pull, and the front is far
    /// inside the fully-pushed class. Steep sigmoid dispersal is of that kind.
    /// </summary>
    private const double NegligibleDispersal = 1e-6;

    private readonly Func<LatticeMap> _map;
    private readonly double _migration;

    // Null in the individual-based life cycle, which has no continuum.
    private readonly GrowthSurvey? _survey;

    // Why an advancing front has no exponential edge, or null if it has one.
    private readonly string? _abruptness;

    private SpeedOnlyWave(GrowthSurvey survey, double migration)
    {
        _survey = survey;
        _migration = migration;
        _map = () => LatticeMap.Of(survey, migration);
        BulkDensity = survey.RequireBulk();
        AlleeEffect = LeadingEdge.AlleeEffectOf(survey);
        _abruptness = survey switch
        {
            { Growth.Compiled: DensityFloor } => "the growth rate falls without limit as a patch empties",
            _ when !MovesWhenSparse(survey) => "hardly anyone leaves a patch that is all but empty",
            _ => null,
        };
    }

    private SpeedOnlyWave(IndividualBased cycle)
    {
        _map = () => LatticeMap.Of(cycle);
        BulkDensity = cycle.Survey.RequireBulk();
        AlleeEffect = cycle.SmoothFecundity(0) < 1 ? AlleeEffect.Strong : AlleeEffect.Weak;
    }

    public double BulkDensity { get; }

    public AlleeEffect AlleeEffect { get; }

    /// <summary>Whether the front ends more steeply than any exponential.</summary>
    public bool IsAbrupt => _abruptness is not null;

    /// <summary>Null if sparse populations grow and spread, so that they may pull the front.</summary>
    /// <exception cref="BadInputException">The model has no single front.</exception>
    public static SpeedOnlyWave? Of(SweepPoint point)
    {
        if (point.IsIndividualBased)
        {
            IndividualBased cycle = IndividualWave.CycleOf(point);
            bool multiplies = GrowsWhenSparse(rho => Math.Log(cycle.SmoothFecundity(rho)));
            return multiplies ? null : new(cycle);
        }

        GrowthFunction growth = EdgeRepair.Of(point.Growth, takesLimit: true);
        if (DensityFloor.GrowsWithoutLimit(growth))
        {
            throw DensityFloor.NoLimit(growth);
        }

        double sparsest = GrowthSurvey.Densities[1];
        bool fallsWithoutLimit = !double.IsFinite(growth.Rate(0)) && growth.Rate(sparsest) < 0;
        var survey = new GrowthSurvey(fallsWithoutLimit ? DensityFloor.Of(growth, sparsest, sparsest) : growth);
        survey.RequireBulk();
        return GrowsWhenSparse(survey.Growth.Rate) && MovesWhenSparse(survey) ? null : new(survey, point.Migration);
    }

    /// <exception cref="BadInputException">The continuum equation does not describe this dispersal.</exception>
    public WaveEdge InContinuum() => Edge(FrontFlux.Velocity(RequireContinuum(), _migration));

    /// <exception cref="BadInputException">The model does not fit its life cycle.</exception>
    /// <exception cref="ConvergenceException">The speed does not converge.</exception>
    public WaveEdge OnLattice(double effort)
    {
        LatticeMap map = _map();
        (double velocity, bool isApproximate) = StepFront.Solve(map, effort);
        return Edge(velocity) with
        {
            IsApproximate = isApproximate,
            Irregularity = velocity > 0 ? StepFront.IrregularityOf(map, velocity, !isApproximate) : null,
        };
    }

    /// <summary>The sign of the speed, which takes far less work.</summary>
    public Motion Direction(bool onLattice) =>
        onLattice ? StepFront.Direction(_map()) : FrontFlux.Direction(RequireContinuum(), _migration);

    /// <summary>What a reader of this speed should know.</summary>
    /// <param name="edge">The speed.</param>
    /// <param name="place">Which theory it is from, as "on the lattice", or empty.</param>
    public string Remark(WaveEdge edge, string place = "")
    {
        const string Rest =
            "It has no class, and Δv, D_f and Λ are not predicted. Chance can move a small population otherwise: "
            + "`specialized spread` shows what a release does.";
        string smallness =
            _survey?.Growth.Model.UsesCount == true
                ? " The class is that without noise, which a threshold of a few individuals may not show."
                : "";
        string where = place == "" ? "" : $" {place}";
        string front = $"Without noise the front{where}";
        return edge.Motion switch
        {
            Motion.Retreating => $"{front} retreats, so v is negative. {Rest}",
            Motion.Standing => $"{front} stands still: it is stalled, or pinned between two patches. {Rest}",
            _ when IsAbrupt => $"Δv, D_f and Λ are not predicted{where}: {_abruptness}, so the front "
                + $"ends abruptly, and has no k or q. `specialized run` measures them.{smallness}",
            _ => $"{front} advances, but so slowly or unevenly that only its speed is predicted.",
        };
    }

    /// <summary>A value that is given for an empty patch alone acts on nobody, so the limit counts too.</summary>
    private static bool GrowsWhenSparse(Func<double, double> rate)
    {
        const double Sparse = 1e-100;
        const double NegligibleRate = 1e-12;
        return !(rate(0) <= 0 && rate(Sparse) <= NegligibleRate);
    }

    private static bool MovesWhenSparse(GrowthSurvey survey) =>
        survey.Growth.Dispersal(0) > NegligibleDispersal * survey.Growth.Dispersal(survey.BulkDensity);

    /// <summary>Sparse populations do not carry such a front, so the crowd behind does.</summary>
    private static WaveEdge Edge(double velocity) =>
        new(velocity > 0 ? WaveClass.FullyPushed : null, velocity, FisherVelocity: null, K: null, Q: null);

    private GrowthSurvey RequireContinuum()
    {
        GrowthSurvey survey = _survey ?? throw new InvalidOperationException("This life cycle has no continuum.");
        return DispersalChecks.FluxObjection(survey.Growth) is string objection
            ? throw survey.NoContinuum(objection)
            : survey;
    }
}
