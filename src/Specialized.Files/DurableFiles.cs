using System.IO.Hashing;
using Specialized.Scheduling;

namespace Specialized.Files;

/// <summary>Writes files whole or not at all, and seals them with a checksum.</summary>
/// <param name="scratch">A folder on the same file system, for files that are not whole yet.</param>
internal sealed class DurableFiles(string scratch)
{
    public const int SealLength = 16;

    private const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    public static string Hash(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(XxHash128.Hash(content));

    /// <summary>The content of a sealed file, or null if it is missing or damaged.</summary>
    public static byte[]? ReadSealed(string path)
    {
        try
        {
            byte[] bytes = File.ReadAllBytes(path);
            return
                bytes.Length >= SealLength
                && XxHash128.Hash(bytes.AsSpan(..^SealLength)).AsSpan().SequenceEqual(bytes.AsSpan(^SealLength))
                ? bytes[..^SealLength]
                : null;
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>
    /// Refuses a file that the user has named and protected. A rename asks only the folder, so it would replace it.
    /// </summary>
    public static void RequireWritable(string path)
    {
        if (IsProtected(new FileInfo(path)))
        {
            throw Text.BadInput($"{path} is read-only, so it is kept. Name another file, or make this one writable.");
        }
    }

    /// <summary>
    /// Writes a file that the user has named. It may be a link, a pipe or a device, which a rename would destroy.
    /// </summary>
    /// <exception cref="BadInputException">It is read-only.</exception>
    public static void WriteNamed(string path, string text) =>
        WriteNamed(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    /// <summary>The same for lines that need not all be in memory.</summary>
    public static void WriteNamed(string path, IEnumerable<string> lines) =>
        WriteNamed(path, stream => WriteLines(stream, lines));

    public static void WriteLines(Stream stream, IEnumerable<string> lines)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        foreach (string line in lines)
        {
            writer.WriteLine(line);
        }
    }

    public void WriteSealed(string path, ReadOnlyMemory<byte> content) => Write(path, stream =>
        {
            stream.Write(content.Span);
            stream.Write(XxHash128.Hash(content.Span));
        });

    public void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    public void Write(string path, Action<Stream> write)
    {
        Directory.CreateDirectory(scratch);
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? scratch);
        string temporary = Path.Combine(scratch, Guid.NewGuid().ToString("N"));
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew))
            {
                KeepMode(path, stream);
                write(stream);
                DiskSync.Flush(stream, path);
            }

            Replace(temporary, path);
        }
        catch (ArgumentOutOfRangeException exception)
        {
            // This is how .NET reports a limit on the size of files.
            throw new IOException($"Could not write {path}: the file is larger than this system allows.", exception);
        }
        finally
        {
            HeldFiles.Discard(temporary);
        }
    }

    /// <summary>Removes what killed processes left. A live process's files are younger than this.</summary>
    public void Sweep()
    {
        foreach (string path in Directory.Exists(scratch) ? Directory.GetFiles(scratch) : [])
        {
            if (DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > TimeSpan.FromHours(1))
            {
                HeldFiles.Discard(path);
            }
        }
    }

    private static bool IsProtected(FileInfo named)
    {
        FileSystemInfo target = named.LinkTarget is null ? named : named.ResolveLinkTarget(true) ?? named;
        if (target is not FileInfo { Exists: true } file)
        {
            return false;
        }

        // The administrator may open any file, so the mode is asked first.
        if (OperatingSystem.IsWindows() ? file.IsReadOnly : (file.UnixFileMode & AnyWrite) == 0)
        {
            return true;
        }

        // It may be someone else's. A pipe has no length, and must not be opened twice.
        try
        {
            if (file.Length > 0)
            {
                File.OpenHandle(file.FullName, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            }

            return false;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // One that is merely in use is waited for later.
            return exception is UnauthorizedAccessException;
        }
    }

    /// <summary>A file that was private, or shared with a group, stays so when it is renewed.</summary>
    private static void KeepMode(string path, FileStream renewed)
    {
        if (OperatingSystem.IsWindows() || new FileInfo(path) is not { Exists: true, LinkTarget: null } old)
        {
            return;
        }

        // File systems without modes give every file the same, and may refuse to set it.
        if (File.GetUnixFileMode(renewed.SafeFileHandle) != old.UnixFileMode)
        {
            File.SetUnixFileMode(renewed.SafeFileHandle, old.UnixFileMode);
        }
    }

    private static void WriteNamed(string path, Action<Stream> write)
    {
        RequireWritable(path);
        var file = new FileInfo(path);
        if (file is { LinkTarget: null, Directory.Exists: true } && (!file.Exists || file.Length > 0))
        {
            new DurableFiles(file.Directory.FullName).Write(path, write);
            return;
        }

        using var stream = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
        write(stream);
        DiskSync.Flush(stream, path);
    }

    private static void Replace(string temporary, string path)
    {
        try
        {
            HeldFiles.Move(temporary, path, overwrite: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new FileBlockedException(path, exception);
        }
    }
}

/// <summary>A new file was written whole, but could not take the place of the old one.</summary>
internal sealed class FileBlockedException(string path, Exception cause)
    : StoreBlockedException(
        path,
        $"{path} could not be replaced. If it is open in a spreadsheet or another program, close it. {cause.Message}",
        cause
    );
