using Specialized.Numerics.Sampling;
using Specialized.Simulation;

namespace Specialized.Protocols.Fixation;

/// <summary>A fluctuating front with any number of neutral labels, stepped plainly with the exact sampler.</summary>
internal sealed class LabelledFront
{
    private readonly Habitat _habitat;
    private readonly RandomStream _random;
    private readonly int _behind;

    // Patch x is at index x + 1. Index 0 mirrors the first patch, and all from _occupied + 1 on are empty.
    private List<(int Label, double[] Counts)> _labels;
    private double[] _total;
    private double[] _later = [];
    private int _occupied;

    public LabelledFront(Habitat habitat, StreamKey key)
    {
        _habitat = habitat;
        _random = new RandomStream(key);
        _occupied = _behind = Behind(habitat);
        _total = new double[_behind + 64];
        _total.AsSpan(0, _behind + 1).Fill(habitat.Bulk.StartCount);
        _labels = [(0, [.. _total])];
    }

    /// <summary>The label of everyone in the window, or null while there are several.</summary>
    public int? Fixed => _labels.Count == 1 ? _labels[0].Label : null;

    /// <summary>Each label that is left, with its share of the window's population.</summary>
    public Dictionary<int, double> Shares()
    {
        double all = Sum(_total);
        return _labels.ToDictionary(row => row.Label, row => Sum(row.Counts) / all);
    }

    /// <summary>The window ends where fewer than a thousandth of the ancestors live further back.</summary>
    public static int Behind(Habitat habitat) =>
        (int)Math.Ceiling(Math.Max(habitat.Scales.BackLength + 7 * habitat.Scales.AncestryLength, 24));

    /// <summary>Label j goes to whoever is from j to j + 1 widths ahead of the front's position X.</summary>
    public void LabelByPosition(int width)
    {
        double position = Sum(_total) / _habitat.Bulk.Count;
        _labels =
        [
            .. Enumerable
                .Range(1, _occupied)
                .Where(i => _total[i] > 0)
                .GroupBy(i => (int)Math.Floor((i - 0.5 - position) / width))
                .Select(patches =>
                {
                    double[] counts = new double[_total.Length];
                    patches.ToList().ForEach(i => counts[i] = _total[i]);
                    counts[0] = counts[1];
                    return (patches.Key, counts);
                }),
        ];
    }

    /// <exception cref="BadInputException">The front does not hold together at this N.</exception>
    public void Step()
    {
        int end = _occupied + 1;
        MakeRoom(end + 2);
        _labels.ForEach(row => Migrate(row.Counts, end));
        _later = _later.Length < _labels.Count ? new double[_labels.Count] : _later;
        for (int i = 1; i <= end; i++)
        {
            Refill(i);
        }

        _occupied = _total.AsSpan(1, end).LastIndexOfAnyExcept(0.0) + 1;
        Follow();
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
        double Leaving(int i) =>
            counts[i] * _habitat.Point.Growth.Dispersal(_total[Math.Max(i, 1)] / _habitat.Capacity);
        double left = Leaving(0);
        double here = Leaving(1);
        double half = _habitat.Point.Migration / 2;
        for (int i = 1; i <= end; i++)
        {
            double right = Leaving(i + 1);
            counts[i] += half * (left - here + (right - here));
            left = here;
            here = right;
        }
    }

    /// <summary>One multinomial draw: the total first, then each label among the places that are left.</summary>
    private void Refill(int i)
    {
        // Summed from the far end, so that the last label present takes exactly what remains.
        double n = 0;
        double capacity = _habitat.Capacity;
        for (int j = _labels.Count - 1; j >= 0; j--)
        {
            _later[j] = n;
            n += _labels[j].Counts[i];
        }

        bool staysFull = _habitat.Survey.FullStaysFull && n >= capacity;
        double rate = staysFull ? 0 : _habitat.Point.Growth.Rate(Math.Min(n / capacity, 1));
        double gain = n * rate / (1 - rate);
        double left = _total[i] = double.IsFinite(gain)
            ? ExactBinomial.Draw(_random, capacity, (n + gain) / capacity, (capacity - n - gain) / capacity)
            : throw Text.BadInput($"The growth rate of {_habitat.Point} is not finite at the density {n / capacity}.");
        for (int j = 0; j < _labels.Count; j++)
        {
            double[] counts = _labels[j].Counts;
            double own = counts[i];
            double others = _later[j];
            left -= counts[i] =
                own == 0 ? 0 : ExactBinomial.Draw(_random, left, own / (own + others), others / (own + others));
        }
    }

    private void Follow()
    {
        double filled = Sum(_total) / _habitat.Bulk.Count;
        if (filled < _behind / 2.0)
        {
            throw Text.BadInput(
                $"The front of {_habitat.Point} fell back or died, so its labels say nothing. Use a larger N."
            );
        }

        int by = filled > _behind ? 1 : 0;
        foreach (double[] counts in _labels.Select(row => row.Counts).Append(_total))
        {
            counts.AsSpan(1 + by, _occupied).CopyTo(counts.AsSpan(1));
            counts[0] = counts[1];
        }

        _occupied -= by;
        _labels.RemoveAll(row => !row.Counts.AsSpan(1, _occupied).ContainsAnyExcept(0.0));
    }

    private void MakeRoom(int length)
    {
        if (_total.Length < length + 1)
        {
            Array.Resize(ref _total, 2 * length);
            _labels =
            [
                .. _labels.Select(row =>
                    (row.Label, (double[])[.. row.Counts, .. new double[_total.Length - row.Counts.Length]])
                ),
            ];
        }
    }
}
