using System.Collections;

namespace Specialized.Protocols;

/// <summary>A list that waits on a shelf, and is in memory only while someone goes through it.</summary>
internal sealed class ShelvedList<T> : IReadOnlyList<T>
{
    private readonly Func<byte[]> _fetch;
    private readonly Func<BinaryReader, T> _read;
    private readonly WeakReference<T[]?> _recent = new(null);

    public ShelvedList(IReadOnlyList<T> items, IShelf shelf, Action<BinaryWriter, T> write, Func<BinaryReader, T> read)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (T item in items)
        {
            write(writer, item);
        }

        _fetch = shelf.Put(bytes.ToArray());
        _read = read;
        Count = items.Count;
    }

    public int Count { get; }

    public T this[int index] => Fetch()[index];

    public IEnumerator<T> GetEnumerator() => Fetch().AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private T[] Fetch()
    {
        if (!_recent.TryGetTarget(out T[]? items))
        {
            using var reader = new BinaryReader(new MemoryStream(_fetch()));
            items = [.. Enumerable.Range(0, Count).Select(_ => _read(reader))];
            _recent.SetTarget(items);
        }

        return items;
    }
}
