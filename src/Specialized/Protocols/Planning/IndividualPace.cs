using Specialized.LifeCycles.Individuals;
using Specialized.Simulation.Individuals;

namespace Specialized.Protocols.Planning;

/// <summary>
/// The individual-based life cycle has its scales from a run of its own map. Its X does not see the bulk.
/// </summary>
internal sealed class IndividualPace : Pace
{
    private readonly IndividualHabitat _habitat;

    public IndividualPace(IndividualHabitat habitat)
        : base(habitat, Math.Log(habitat.LifeCycle.Survey.MostFecundity))
    {
        _habitat = habitat;
        LeavesContinuum = true;
        NeedsShortLags = true;
        IndividualBased cycle = habitat.LifeCycle;
        double filled = Math.Min(MaxRate * FrontPlace.LengthOf(cycle) / 2, Scales.Velocity);
        double births = habitat.BulkCount * filled / cycle.Sharing;
        if (births < ManyBirths)
        {
            TakePilotsSpeed();
        }
    }

    private IndividualScales OwnScales => (IndividualScales)Scales;

    /// <summary>Brunet and Derrida's π⁴D/3ln³N of a pulled front, times the power of N of a semi-pushed one.</summary>
    public override double? RoughDiffusion
    {
        get
        {
            double log = Math.Log(_habitat.BulkCount + 2);
            double pulled = Math.Pow(Math.PI, 4) * OwnScales.EdgeSpreading / (3 * log * log * log);
            return Scales.IsTipDriven ? pulled * Math.Pow(_habitat.BulkCount, 1 - Scales.K / Scales.Q) : null;
        }
    }

    public override FrontFacts Facts() =>
        base.Facts() with
        {
            Diffusion = Text.Rounded(OwnScales.Diffusion, 4),
            ParityRate = Text.Rounded(OwnScales.ParityRate, 4),
        };

    protected override double BulkTime() => 0;
}
