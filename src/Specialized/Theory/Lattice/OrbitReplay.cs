namespace Specialized.Theory.Lattice;

/// <summary>
/// Hands out an orbit's steps from the last to the first, as adjoint modes need them. It keeps only the state at the
/// start of each piece, and takes that piece's steps again when they are wanted, so memory stays small.
/// </summary>
/// <param name="orbit">The orbit, which is stepped as it is recorded.</param>
/// <param name="pieceLength">The steps in a piece.</param>
internal sealed class OrbitReplay(Orbit orbit, int pieceLength)
{
    private readonly List<(Orbit Orbit, double[] Tangent)> _starts = [];

    private readonly StepRecord[] _records =
    [
        .. Enumerable.Range(0, pieceLength).Select(_ => new StepRecord(orbit.Length, orbit.LifeCycle)),
    ];

    /// <summary>Records the next pieces, without a tangent.</summary>
    public void Record(int pieces)
    {
        for (int piece = 0; piece < pieces; piece++)
        {
            _starts.Add((orbit.Copy(), new double[orbit.Length]));
            orbit.Advance(pieceLength);
        }
    }

    /// <summary>Records the next pieces, and carries this tangent through them.</summary>
    public void Record(int pieces, double[] tangent)
    {
        for (int piece = 0; piece < pieces; piece++)
        {
            _starts.Add((orbit.Copy(), [.. tangent]));
            TakePiece(orbit, tangent);
        }
    }

    /// <summary>Uses up the last pieces. A step's record is valid until the next one is asked for.</summary>
    public IEnumerable<StepRecord> Rewind(int pieces)
    {
        for (int piece = 0; piece < pieces; piece++)
        {
            TakePiece(_starts[^1].Orbit, _starts[^1].Tangent);
            _starts.RemoveAt(_starts.Count - 1);
            for (int step = pieceLength - 1; step >= 0; step--)
            {
                yield return _records[step];
            }
        }
    }

    private void TakePiece(Orbit start, double[] tangent)
    {
        foreach (StepRecord record in _records)
        {
            record.Take(start, tangent);
        }
    }
}
