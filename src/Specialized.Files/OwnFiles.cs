using System.Text;

namespace Specialized.Files;

/// <summary>
/// Writes figures, pages and scripts into a folder that may also hold the user's own. Only a file that this program
/// wrote, and that nobody has changed since, is replaced or removed. A list of names and checksums in the folder tells
/// which.
/// </summary>
internal sealed class OwnFiles
{
    public const string ListName = ".specialized-files";

    /// <summary>No figure, page or script of ours is as large as this.</summary>
    private const long LargestOwnFile = 1 << 30;

    private readonly DurableFiles _files;
    private readonly Action<string> _warn;
    private readonly List<(string Hash, string Name)> _written;
    private readonly bool _hadList;

    public OwnFiles(string folder, Action<string> warn)
    {
        Folder = folder;
        _files = new DurableFiles(folder);
        _warn = warn;
        string list = Path.Combine(folder, ListName);
        _hadList = File.Exists(list);
        _written =
        [
            .. from line in _hadList ? File.ReadLines(list) : []
            let parts = line.Split(' ', 2)
            select (parts[0], parts[^1]),
        ];
    }

    public string Folder { get; }

    /// <summary>
    /// Writes a file. If the user's own has its name, it goes beside that as NAME.specialized.TYPE, with a warning.
    /// </summary>
    /// <param name="name">Its path within the folder, with forward slashes.</param>
    /// <param name="text">Its content.</param>
    /// <param name="opening">
    /// How such a file starts. Format 1 kept no list, so that is all that tells its files.
    /// </param>
    /// <returns>The path that was written.</returns>
    public string Write(string name, string text, string opening)
    {
        if (
            !_hadList
            && !IsOurs(name)
            && Content(name) is { } earlier
            && earlier.AsSpan().StartsWith(Encoding.UTF8.GetBytes(opening))
        )
        {
            SetAside(name);
        }

        string free = Names(name, "specialized")
            .Prepend(name)
            .First(candidate => !Path.Exists(PathOf(candidate)) || IsOurs(candidate));
        if (free != name)
        {
            _warn(
                $"{PathOf(name)} was not written by this program, or has been changed, so it is kept. "
                    + $"The new one is {PathOf(free)}."
            );
        }

        // The list is written first, and keeps the older checksum, so that an interruption disowns no file.
        (string, string) entry = (DurableFiles.Hash(Encoding.UTF8.GetBytes(text)), free);
        if (!_written.Contains(entry))
        {
            string? present = File.Exists(PathOf(free)) ? DurableFiles.Hash(File.ReadAllBytes(PathOf(free))) : null;
            _written.RemoveAll(old => old.Name == free);
            _written.AddRange(present is null ? [entry] : [(present, free), entry]);
            _files.WriteText(
                Path.Combine(Folder, ListName),
                string.Concat(_written.Select(file => $"{file.Hash} {file.Name}\n"))
            );
        }

        _files.WriteText(PathOf(free), text);
        return PathOf(free);
    }

    /// <summary>Removes what <see cref="Write"/> wrote under this name.</summary>
    public void Remove(string name)
    {
        foreach (string candidate in Names(name, "specialized").Take(1).Prepend(name).Where(IsOurs))
        {
            File.Delete(PathOf(candidate));
        }
    }

    /// <summary>NAME.MARK.TYPE, NAME.MARK-2.TYPE and so on.</summary>
    private static IEnumerable<string> Names(string name, string mark)
    {
        string type = Path.GetExtension(name);
        string stem = name[..^type.Length];
        yield return $"{stem}.{mark}{type}";
        for (int copy = 2; ; copy++)
        {
            yield return Text.Invariant($"{stem}.{mark}-{copy}{type}");
        }
    }

    /// <summary>
    /// A file of format 1 may show wrong numbers, so it must give way. But nothing tells whether the user has worked on
    /// it.
    /// </summary>
    private void SetAside(string name)
    {
        File.Move(PathOf(name), PathOf(Names(name, "earlier").First(candidate => !Path.Exists(PathOf(candidate)))));
        _warn(
            $"{Folder} has files from an earlier version. "
                + "In case you have changed them, they are kept as NAME.earlier.TYPE."
        );
    }

    private string PathOf(string name) => Path.Combine(Folder, name.Replace('/', Path.DirectorySeparatorChar));

    /// <summary>Null unless it is a plain file that could be ours.</summary>
    private byte[]? Content(string name) =>
        new FileInfo(PathOf(name)) is { Exists: true, Length: > 0 and < LargestOwnFile, LinkTarget: null }
            ? File.ReadAllBytes(PathOf(name))
            : null;

    private bool IsOurs(string name) =>
        Content(name) is { } content && _written.Contains((DurableFiles.Hash(content), name));
}
