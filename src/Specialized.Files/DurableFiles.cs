using System.IO.Hashing;

namespace Specialized.Files;

/// <summary>Writes files whole or not at all, and seals them with a checksum.</summary>
/// <param name="scratch">A folder on the same file system, for files that are not whole yet.</param>
internal sealed class DurableFiles(string scratch)
{
    public const int SealLength = 16;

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
    /// Writes a file that the user has named. It may be a link, a pipe or a device, which a rename would destroy.
    /// </summary>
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
            File.Delete(temporary);
        }
    }

    /// <summary>Removes what killed processes left. A live process's files are younger than this.</summary>
    public void Sweep()
    {
        foreach (string path in Directory.Exists(scratch) ? Directory.GetFiles(scratch) : [])
        {
            if (DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > TimeSpan.FromHours(1))
            {
                File.Delete(path);
            }
        }
    }

    private static void WriteNamed(string path, Action<Stream> write)
    {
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
            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new FileBlockedException(path, exception);
        }
    }
}

/// <summary>A new file was written whole, but could not take the place of the old one.</summary>
internal sealed class FileBlockedException(string path, Exception cause)
    : IOException(
        $"{path} could not be replaced. If it is open in a spreadsheet or another program, close it. {cause.Message}",
        cause
    );
