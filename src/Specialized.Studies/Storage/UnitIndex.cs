namespace Specialized.Studies.Storage;

/// <summary>
/// Which unit holds which replicate. It keeps runs of consecutive replicates, and not single ones, so it stays small
/// however many there are.
/// </summary>
internal sealed class UnitIndex
{
    private static readonly Comparer<Run> ByFirst = Comparer<Run>.Create((a, b) => a.First.CompareTo(b.First));

    // In rising order, and without overlaps.
    private readonly List<Run> _runs = [];

    /// <summary>The units that are in use.</summary>
    public IEnumerable<string> Paths => _runs.Select(run => run.Path).Distinct();

    public int Count { get; private set; }

    /// <summary>Null if no unit has it.</summary>
    public string? PathOf(int replicate) =>
        Before(replicate) is >= 0 and int i && replicate < _runs[i].End ? _runs[i].Path : null;

    /// <summary>A replicate that is known already stays with its unit.</summary>
    public void Add(string path, IEnumerable<int> replicates)
    {
        foreach (int replicate in replicates.Order().Where(replicate => PathOf(replicate) is null))
        {
            int i = Before(replicate);
            if (i >= 0 && _runs[i].End == replicate && _runs[i].Path == path)
            {
                _runs[i] = _runs[i] with { End = replicate + 1 };
            }
            else
            {
                _runs.Insert(i + 1, new(replicate, replicate + 1, path));
            }

            Count++;
        }
    }

    /// <summary>The last run that starts at or before a replicate, or −1.</summary>
    private int Before(int replicate)
    {
        int place = _runs.BinarySearch(new(replicate, replicate, ""), ByFirst);
        return place >= 0 ? place : ~place - 1;
    }

    private readonly record struct Run(int First, int End, string Path);
}
