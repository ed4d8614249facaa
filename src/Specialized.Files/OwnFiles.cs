using System.Text;

namespace Specialized.Files;

/// <summary>
/// Writes figures, pages and scripts into a folder that may also hold the user's own. Only a file that this program
/// wrote, and that nobody has changed since, is replaced or removed. A list of names and checksums in the folder tells
/// which. Other processes may be writing there too, so each change is made under a lock, with the list as it then is.
/// </summary>
internal sealed class OwnFiles
{
    public const string ListName = ".specialized-files";

    private const string LockName = ListName + ".lock";

    /// <summary>Marks a file of ours that stands beside one of the user's.</summary>
    private const string Beside = "specialized";

    /// <summary>No figure, page or script of ours is as large as this.</summary>
    private const long LargestOwnFile = 1 << 30;

    private readonly DurableFiles _files;
    private readonly Action<string> _warn;
    private readonly bool _hadList;
    private List<(string Hash, string Name)> _written = [];

    public OwnFiles(string folder, Action<string> warn)
    {
        Folder = folder;
        _files = new DurableFiles(folder);
        _warn = warn;
        _hadList = File.Exists(PathOf(ListName));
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
        using IDisposable turn = TakeTurn();
        if (
            !_hadList
            && !IsOurs(name)
            && Content(name) is { } earlier
            && earlier.AsSpan().StartsWith(Encoding.UTF8.GetBytes(opening))
        )
        {
            SetAside(name);
        }

        // A file that already says just this loses nothing, whoever wrote it.
        string hash = DurableFiles.Hash(Encoding.UTF8.GetBytes(text));
        string free = Names(name, Beside)
            .Prepend(name)
            .First(candidate => !Path.Exists(PathOf(candidate)) || IsOurs(candidate) || HashOf(candidate) == hash);
        if (free != name)
        {
            _warn(
                $"{PathOf(name)} was not written by this program, or has been changed, so it is kept. "
                    + $"The new one is {PathOf(free)}."
            );
        }

        Enter(free, hash);
        _files.WriteText(PathOf(free), text);
        RemoveCopies(name, but: free);
        return PathOf(free);
    }

    /// <summary>Removes what <see cref="Write"/> wrote under this name.</summary>
    public void Remove(string name)
    {
        using IDisposable turn = TakeTurn();
        RemoveCopies(name, but: null);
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

    private IDisposable TakeTurn()
    {
        Directory.CreateDirectory(Folder);
        IDisposable turn = FileLock.Take(PathOf(LockName));
        try
        {
            _written =
            [
                .. from line in File.Exists(PathOf(ListName)) ? File.ReadAllLines(PathOf(ListName)) : []
                let parts = line.Split(' ', 2)
                select (parts[0], parts[^1]),
            ];
            return turn;
        }
        catch
        {
            turn.Dispose();
            throw;
        }
    }

    /// <summary>
    /// The list is written before the file, and keeps the older checksum, so that an interruption disowns no file.
    /// </summary>
    private void Enter(string name, string hash)
    {
        if (_written.Contains((hash, name)))
        {
            return;
        }

        _written.RemoveAll(old => old.Name == name);
        if (HashOf(name) is string present && present != hash)
        {
            _written.Add((present, name));
        }

        _written.Add((hash, name));
        _files.WriteText(PathOf(ListName), string.Concat(_written.Select(file => $"{file.Hash} {file.Name}\n")));
    }

    /// <summary>An older copy of ours beside the current file would pass for current too.</summary>
    private void RemoveCopies(string name, string? but)
    {
        HashSet<string> listed = [.. _written.Select(file => file.Name)];
        foreach (string copy in Names(name, Beside).Take(listed.Count).Prepend(name))
        {
            if (copy != but && listed.Contains(copy) && IsOurs(copy))
            {
                HeldFiles.Delete(PathOf(copy));
            }
        }
    }

    /// <summary>
    /// A file of format 1 may show wrong numbers, so it must give way. But nothing tells whether the user has worked on
    /// it.
    /// </summary>
    private void SetAside(string name)
    {
        string aside = Names(name, "earlier").First(candidate => !Path.Exists(PathOf(candidate)));
        HeldFiles.Move(PathOf(name), PathOf(aside), overwrite: false);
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

    private string? HashOf(string name) => Content(name) is { } content ? DurableFiles.Hash(content) : null;

    private bool IsOurs(string name) => HashOf(name) is string hash && _written.Contains((hash, name));
}
