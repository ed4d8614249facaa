using System.Runtime.InteropServices;
using Specialized.LifeCycles;
using Specialized.Numerics.Sampling;
using Specialized.Simulation;

namespace Specialized.Protocols.Fixation;

/// <summary>A front with any number of neutral labels, stepped plainly with the exact sampler.</summary>
internal sealed class LabelledFront
{
    /// <summary>A step reads two patches beyond the last that is occupied.</summary>
    private const int Margin = 4;

    private readonly Habitat _habitat;
    private readonly RandomStream _random;
    private readonly int _behind;

    // Patch x is at index x + 1. Index 0 mirrors the first patch, and all from _occupied + 1 on are empty.
    private List<(int Label, double[] Counts)> _labels;
    private double[] _total;
    private int _occupied;
    private long _dropped;

    // Scratch: d of each patch, and for each label the individuals of those after it.
    private double[] _factors = [];
    private double[] _later = [];

    /// <param name="habitat">The point.</param>
    /// <param name="behind">The patches' worth of population that the window keeps.</param>
    /// <param name="key">Names its random numbers.</param>
    public LabelledFront(Habitat habitat, int behind, StreamKey key)
    {
        _habitat = habitat;
        _random = new RandomStream(key);
        _behind = behind;
        _occupied = behind;
        _total = new double[behind + Margin];
        _total.AsSpan(0, behind + 1).Fill(habitat.Bulk.StartCount);
        _labels = [(0, [.. _total])];
    }

    /// <summary>The label of everyone in the window, or null while there are several.</summary>
    public int? Fixed => _labels.Count == 1 ? _labels[0].Label : null;

    /// <summary>The patches that the front has advanced since its start.</summary>
    public double Advance => _dropped + Filled - _behind;

    public int WidestWindow { get; private set; }

    /// <summary>The window's population, in bulk patches: the front's position X within it.</summary>
    private double Filled => Sum(_total) / _habitat.Bulk.Count;

    /// <summary>Each label that is left, with its share of the window's population.</summary>
    public Dictionary<int, double> Shares()
    {
        double all = Sum(_total);
        return _labels.ToDictionary(row => row.Label, row => Sum(row.Counts) / all);
    }

    /// <summary>Label j goes to whoever is in a patch whose middle is from j to j + 1 widths ahead of X.</summary>
    public void LabelByPosition(int width)
    {
        double position = Filled;
        int LabelOf(int i) => (int)Math.Floor((i - 0.5 - position) / width);
        _labels = [];
        foreach (
            IGrouping<int, int> stretch in Enumerable.Range(1, _occupied).Where(i => _total[i] > 0).GroupBy(LabelOf)
        )
        {
            double[] counts = new double[_total.Length];
            foreach (int i in stretch)
            {
                counts[i] = _total[i];
            }

            counts[0] = counts[1];
            _labels.Add((stretch.Key, counts));
        }
    }

    /// <returns>Whether the front still runs, or why it does not.</returns>
    public Fate Step()
    {
        int end = _occupied + 1;
        MakeRoom(end + Margin);
        for (int i = 0; i <= end + 1; i++)
        {
            _factors[i] = _habitat.Point.Growth.Dispersal(_total[i] / _habitat.Capacity);
        }

        foreach ((_, double[] counts) in _labels)
        {
            Migrate(counts, end);
        }

        // The floor rule needs a patch's inflow apart from its whole count, to keep its digits.
        double leftMovers = _total[0] * _factors[0];
        for (int i = 1; i <= end; i++)
        {
            double movers = _total[i] * _factors[i];
            double inflow = _habitat.LifeCycle.Stencil.Inflow(leftMovers, movers, _total[i + 1] * _factors[i + 1]);
            _total[i] = _habitat.NextCount(_random, _total[i], inflow);
            if (double.IsNaN(_total[i]))
            {
                return Fate.RateNotFinite;
            }

            ShareOut(i);
            leftMovers = movers;
        }

        _occupied = _total.AsSpan(1, end).LastIndexOfAnyExcept(0.0) + 1;
        WidestWindow = Math.Max(WidestWindow, _occupied);
        return Follow();
    }

    /// <summary>Result folders hold these bytes, so the layout is part of their format.</summary>
    public void Save(BinaryWriter writer)
    {
        writer.Write(_dropped);
        writer.Write(_occupied);
        writer.Write(WidestWindow);
        writer.Write(MemoryMarshal.AsBytes(_random.State));
        writer.Write(_labels.Count);
        foreach ((int label, double[] counts) in _labels)
        {
            writer.Write(label);
            writer.Write(MemoryMarshal.AsBytes(counts.AsSpan(0, _occupied + 1)));
        }
    }

    public void Load(BinaryReader reader)
    {
        _dropped = reader.ReadInt64();
        _occupied = reader.ReadInt32();
        WidestWindow = reader.ReadInt32();
        reader.ReadExactly(MemoryMarshal.AsBytes(_random.State));
        _total = new double[_occupied + Margin];
        _labels = [];
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            double[] counts = new double[_total.Length];
            _labels.Add((reader.ReadInt32(), counts));
            reader.ReadExactly(MemoryMarshal.AsBytes(counts.AsSpan(0, _occupied + 1)));
            for (int i = 0; i <= _occupied; i++)
            {
                _total[i] += counts[i];
            }
        }
    }

    private double Sum(double[] counts)
    {
        double sum = 0;
        foreach (double count in counts.AsSpan(1, _occupied))
        {
            sum += count;
        }

        return sum;
    }

    private void Migrate(double[] counts, int end)
    {
        Stencil stencil = _habitat.LifeCycle.Stencil;
        double left = counts[0] * _factors[0];
        double here = counts[1] * _factors[1];
        for (int i = 1; i <= end; i++)
        {
            double right = counts[i + 1] * _factors[i + 1];
            counts[i] += stencil.Inflow(left, here, right);
            left = here;
            here = right;
        }
    }

    /// <summary>
    /// The rest of a patch's multinomial draw: each label in turn, among the individuals that are left.
    /// </summary>
    private void ShareOut(int i)
    {
        // Summed from the far end, so that the last label present takes exactly what remains.
        double sum = 0;
        for (int j = _labels.Count - 1; j >= 0; j--)
        {
            _later[j] = sum;
            sum += _labels[j].Counts[i];
        }

        double remaining = _total[i];
        for (int j = 0; j < _labels.Count; j++)
        {
            double[] counts = _labels[j].Counts;
            double own = counts[i];
            double others = _later[j];
            counts[i] =
                own == 0 ? 0 : ExactBinomial.Draw(_random, remaining, own / (own + others), others / (own + others));
            remaining -= counts[i];
        }
    }

    /// <summary>Drops a patch at the back if the window is too full, and the labels that are gone.</summary>
    private Fate Follow()
    {
        double filled = Filled;
        if (filled < _behind / 2.0)
        {
            return Fate.FellBack;
        }

        int dropped = filled > _behind ? 1 : 0;
        foreach (double[] counts in _labels.Select(row => row.Counts).Append(_total))
        {
            counts.AsSpan(1 + dropped, _occupied).CopyTo(counts.AsSpan(1));
            counts[0] = counts[1];
        }

        _occupied -= dropped;
        _dropped += dropped;
        _labels.RemoveAll(row => !row.Counts.AsSpan(1, _occupied).ContainsAnyExcept(0.0));
        return Fate.Running;
    }

    private void MakeRoom(int length)
    {
        if (_total.Length < length)
        {
            double[] Widened(double[] counts) => [.. counts, .. new double[length]];
            _total = Widened(_total);
            _labels = [.. _labels.Select(row => (row.Label, Widened(row.Counts)))];
        }

        _factors = _factors.Length < _total.Length ? new double[_total.Length] : _factors;
        _later = _later.Length < _labels.Count ? new double[_labels.Count] : _later;
    }
}
