namespace Specialized.Simulation.Individuals;

/// <summary>
/// Where one generation's offspring went, for tracing lineages: how many from each patch had each displacement. The
/// counts of two generations would not tell that, unless the arrivals are Poisson. Then the expected births serve.
/// </summary>
internal sealed class Parentage
{
    // The displacements 0, +1, −1, +2, −2 and so on.
    private readonly List<double[]> _rows = [];
    private int _used;

    /// <summary>Whether the row of the displacement 0 holds the expected births, and there is no other.</summary>
    public bool IsExpected { get; private set; }

    /// <summary>The parents' patches.</summary>
    public int Patches { get; private set; }

    /// <summary>The largest distance that has a row.</summary>
    public int Reach => _used / 2;

    public double this[int displacement, int source] =>
        (uint)source < Patches && IndexOf(displacement) < _used ? _rows[IndexOf(displacement)][source] : 0;

    public void Begin(int patches, bool isExpected)
    {
        Patches = patches;
        IsExpected = isExpected;
        _used = 0;
    }

    /// <summary>The row of a displacement, to write to. It starts with zeros.</summary>
    public Span<double> Row(int displacement)
    {
        for (; _used <= IndexOf(displacement); _used++)
        {
            if (_used == _rows.Count)
            {
                _rows.Add([]);
            }

            _rows[_used] = _rows[_used].Length < Patches ? new double[Patches + Patches / 4] : _rows[_used];
            Array.Clear(_rows[_used]);
        }

        return _rows[IndexOf(displacement)].AsSpan(0, Patches);
    }

    private static int IndexOf(int displacement) => displacement > 0 ? 2 * displacement - 1 : -2 * displacement;
}
