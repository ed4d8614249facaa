using Specialized.Theory.Individuals;
using Specialized.Theory.Lattice;

namespace Specialized.Theory;

/// <summary>
/// The fronts of one wave, which serve every N. Where a full theory cannot be had, a <see cref="SpeedOnlyWave"/> may
/// still give its speed.
/// </summary>
internal sealed class TheoryWaves
{
    private readonly SweepPoint _point;
    private readonly Lazy<SpeedOnlyWave?> _speedOnly;
    private readonly List<string> _omissions = [];

    /// <exception cref="BadInputException">The model has no front in either theory.</exception>
    /// <exception cref="ConvergenceException">No speed converged.</exception>
    public TheoryWaves(SweepPoint point, bool withLattice)
    {
        _point = point;
        _speedOnly = new(() => SpeedOnlyWave.Of(point));
        if (point.IsIndividualBased)
        {
            SolveIndividuals();
            return;
        }

        // A model without a single front is refused here, whichever theory is asked.
        _ = _speedOnly.Value;
        if (withLattice)
        {
            SolveBoth();
        }
        else
        {
            SolveContinuum();
        }

        // The lattice is what is simulated, so the continuum's class and α are no better than its own.
        Edge = Edge is null ? null : Edge with { Irregularity = LatticeEdge?.Irregularity };

        // One remark serves both theories if they have the same to say.
        bool areAlike = Continuum is null && Lattice is null && (!withLattice || Edge?.Motion == LatticeEdge?.Motion);
        Remark(Continuum is null ? Edge : null, areAlike ? "" : "in the continuum");
        Remark(Lattice is null ? LatticeEdge : null, areAlike ? "" : "on the lattice");
    }

    /// <summary>The only full theory of the individual-based life cycle.</summary>
    public IndividualWave? Individuals { get; private set; }

    public TravellingWave? Continuum { get; private set; }

    public LatticeWave? Lattice { get; private set; }

    public RelaxationSpectrum? Relaxation { get; private set; }

    /// <summary>The continuum's speed and edge. The individual-based life cycle has the lattice's here too.</summary>
    public WaveEdge? Edge { get; private set; }

    public WaveEdge? LatticeEdge { get; private set; }

    public AlleeEffect? AlleeEffect =>
        Individuals?.AlleeEffect ?? Continuum?.AlleeEffect ?? _speedOnly.Value?.AlleeEffect;

    public double? BulkDensity => Individuals?.BulkDensity ?? Continuum?.BulkDensity ?? _speedOnly.Value?.BulkDensity;

    /// <summary>Which theory is left out, and why.</summary>
    public IReadOnlyList<string> Omissions => _omissions;

    private static bool IsRefusal(Exception exception) => exception is BadInputException or ConvergenceException;

    private void SolveIndividuals()
    {
        try
        {
            Individuals = new IndividualWave(_point, effort: 1);
            Edge = LatticeEdge = Individuals.Edge;
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            if (_speedOnly.Value is not { } wave)
            {
                throw;
            }

            Edge = LatticeEdge = wave.OnLattice(effort: 1);
            Remark(Edge, place: "");
        }
    }

    /// <summary>Either theory stands without the other.</summary>
    private void SolveBoth()
    {
        try
        {
            SolveContinuum();
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            _omissions.Add(exception.Message);
        }

        try
        {
            SolveLattice();
        }
        catch (Exception exception) when (IsRefusal(exception) && Edge is not null)
        {
            _omissions.Add(exception.Message);
        }
    }

    private void SolveContinuum()
    {
        try
        {
            Continuum = new TravellingWave(_point.Growth, _point.Migration);
            Edge = new(Continuum.Class, Continuum.Velocity, Continuum.FisherVelocity, Continuum.K, Continuum.Q);
        }
        catch (Exception exception) when (IsRefusal(exception) && _speedOnly.Value is { } wave)
        {
            Edge = wave.InContinuum();
        }

        Relaxation = Continuum?.Relaxation();
    }

    private void SolveLattice()
    {
        try
        {
            Lattice = new LatticeWave(new LatticeFront(_point.Growth, _point.Migration, effort: 1), () => Continuum);
            LatticeEdge = Lattice.Edge;
        }
        catch (Exception exception) when (IsRefusal(exception) && _speedOnly.Value is { } wave)
        {
            LatticeEdge = wave.OnLattice(effort: 1);
        }
    }

    /// <summary>Says why only the speed of a front is given.</summary>
    private void Remark(WaveEdge? edge, string place)
    {
        if (edge is not null && _speedOnly.Value is { } wave)
        {
            _omissions.Add(wave.Remark(edge, place));
            _omissions.AddRange(edge is { IsApproximate: true, Irregularity: null } ? [WaveEdge.ApproximateNote] : []);
        }
    }
}
