namespace Specialized.Theory.Individuals;

/// <summary>The density, S(ζ) and C(ζ) of a lattice front, averaged over its phases. ζ is counted from X.</summary>
internal sealed class AncestorHistogram(double behind, double ahead, double bulk)
{
    private const int CellsPerPatch = 4;
    private const double Border = 1e-9;

    private readonly int _behind = (int)behind + 2;
    private readonly Sums[] _cells = new Sums[CellsPerPatch * ((int)behind + (int)ahead + 4)];
    private double _mergers;
    private int _moments;

    /// <summary>The cells' middles.</summary>
    public IReadOnlyList<double> Positions => [.. _cells.Select((_, cell) => (cell + 0.5) / CellsPerPatch - _behind)];

    /// <summary>ρ over the bulk density.</summary>
    public double Density(double zeta) => At(zeta) is { Visits: > 0 } cell ? cell.Density / (cell.Visits * bulk) : 0;

    /// <summary>
    /// S. Just on a border it is the mean of both cells, so that a rule whose nodes lie there keeps the sum.
    /// </summary>
    public double Ancestors(double zeta) =>
        (At(zeta).Ancestors + At(zeta - Border).Ancestors) / 2 * CellsPerPatch / _moments;

    public double Mergers(double zeta) => At(zeta).Mergers * CellsPerPatch / _mergers;

    /// <summary>Adds the front at one moment, with a value for each patch.</summary>
    public void Add(double place, double[] density, IEnumerable<double> ancestors, double[] mergers)
    {
        foreach ((int x, double share) in ancestors.Index())
        {
            ref Sums cell = ref _cells[Math.Clamp(CellOf(x + 0.5 - place), 0, _cells.Length - 1)];
            cell = new(cell.Visits + 1, cell.Density + density[x], cell.Ancestors + share, cell.Mergers + mergers[x]);
            _mergers += mergers[x];
        }

        _moments++;
    }

    private int CellOf(double zeta) => (int)Math.Floor((zeta + _behind) * CellsPerPatch);

    private Sums At(double zeta) => _cells.ElementAtOrDefault(CellOf(zeta));

    private readonly record struct Sums(int Visits, double Density, double Ancestors, double Mergers);
}
