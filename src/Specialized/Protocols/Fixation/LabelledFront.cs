using System.Runtime.InteropServices;
using Specialized.Numerics.Sampling;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Protocols.Fixation;

/// <summary>A front with any number of neutral labels.</summary>
internal sealed class LabelledFront
{
    /// <summary>A step reads two patches beyond the last that is occupied.</summary>
    private const int Margin = 4;

    private readonly Habitat _habitat;
    private readonly ILabelStepper _stepper;
    private readonly RandomStream _random;
    private readonly int _behind;

    // Patch x is at index x + 1. Index 0 mirrors the first patch, and all from _occupied + 1 on are empty.
    private List<(int Label, double[] Counts)> _labels;
    private double[] _total;
    private int _occupied;
    private long _dropped;

    /// <param name="kernel">What steps it.</param>
    /// <param name="behind">The patches' worth of population that the window keeps.</param>
    /// <param name="key">Names its random numbers.</param>
    public LabelledFront(Stepper kernel, int behind, StreamKey key)
    {
        _habitat = kernel.Habitat;
        _stepper = kernel.CreateLabelStepper();
        _random = new RandomStream(key);
        _behind = behind;
        _occupied = behind;
        _total = new double[behind + Margin];
        _total.AsSpan(0, behind + 1).Fill(_habitat.StartCount);
        _labels = [(0, [.. _total])];
    }

    /// <summary>The label of everyone in the window, or null while there are several.</summary>
    public int? Fixed => _labels.Count == 1 ? _labels[0].Label : null;

    /// <summary>The patches that the front has advanced since its start.</summary>
    public double Advance => _dropped + Filled - _behind;

    public int WidestWindow { get; private set; }

    /// <summary>The front's position X within the window.</summary>
    private double Filled => _habitat.PositionIn(_total.AsSpan(1, _occupied));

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
        int end = _occupied + _habitat.Reach;
        MakeRoom(end + Margin);
        Fate fate = _stepper.Step(_random, _labels.ConvertAll(row => row.Counts), _total, end);
        if (fate != Fate.Running)
        {
            return fate;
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

    /// <summary>Drops patches at the back if the window is too full, and the labels that are gone.</summary>
    private Fate Follow()
    {
        double filled = Filled;
        if (filled < _behind / 2.0)
        {
            return Fate.FellBack;
        }

        int dropped = Math.Clamp((int)Math.Ceiling(filled - _behind), 0, Math.Min(_habitat.Reach, _occupied));
        DropBack(_total, dropped);
        foreach ((_, double[] counts) in _labels)
        {
            DropBack(counts, dropped);
        }

        _occupied -= dropped;
        _dropped += dropped;
        _labels.RemoveAll(row => !row.Counts.AsSpan(1, _occupied).ContainsAnyExcept(0.0));
        return Fate.Running;
    }

    private void DropBack(double[] counts, int patches)
    {
        if (patches > 0)
        {
            counts.AsSpan(1 + patches, _occupied - patches).CopyTo(counts.AsSpan(1));
            counts.AsSpan(1 + _occupied - patches, patches).Clear();
        }

        counts[0] = counts[1];
    }

    private void MakeRoom(int length)
    {
        if (_total.Length < length)
        {
            double[] Widened(double[] counts) => [.. counts, .. new double[length]];
            _total = Widened(_total);
            _labels = [.. _labels.Select(row => (row.Label, Widened(row.Counts)))];
        }
    }
}
