using System.Globalization;
using Specialized.Files;

namespace Specialized.Studies.Storage;

/// <summary>
/// Decides a new folder's seed among processes that start together. Some cluster file systems have no locks, but on all
/// of them a folder cannot be renamed onto one that holds a file. So each process prepares a folder that names its
/// seed, and the first rename wins.
/// </summary>
internal sealed class SeedClaim(StoredFolder folder)
{
    private readonly string _path = folder["work", "seed"];
    private bool _isOurs;

    /// <returns>The seed of whoever came first.</returns>
    public ulong Make(ulong seed)
    {
        string offer = folder["work", $"seed-{Guid.NewGuid():N}"];
        Directory.CreateDirectory(offer);
        try
        {
            File.Create(Path.Combine(offer, seed.ToString(CultureInfo.InvariantCulture))).Dispose();
            HeldFiles.Retry(() => Directory.Move(offer, _path));
            _isOurs = true;
            return seed;
        }
        catch (IOException) when (Directory.Exists(_path))
        {
            return Directory.GetFiles(_path).Select(Parse).FirstOrDefault(claimed => claimed is not null) ?? seed;
        }
        finally
        {
            if (!_isOurs)
            {
                HeldFiles.Retry(() => Directory.Delete(offer, recursive: true));
            }
        }
    }

    /// <summary>
    /// For a start that failed before any manifest was written, so that the folder is still free for any seed.
    /// </summary>
    public void Withdraw()
    {
        if (_isOurs && folder.TryRead() is null)
        {
            HeldFiles.Retry(() => Directory.Delete(_path, recursive: true));
        }
    }

    private static ulong? Parse(string path) =>
        ulong.TryParse(Path.GetFileName(path), CultureInfo.InvariantCulture, out ulong seed) ? seed : null;
}
