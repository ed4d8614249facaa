using Microsoft.Win32.SafeHandles;
using Specialized.Protocols;

namespace Specialized.Files;

/// <summary>
/// A shelf that holds a little in memory, and the rest in a temporary file. The file goes when the last result that
/// uses it does, or with the process.
/// </summary>
internal sealed class TemporaryShelf : IShelf
{
    private const int MostInMemory = 2 << 20;

    private readonly Lazy<SafeFileHandle> _file = new(Create);
    private long _taken;

    public Func<byte[]> Put(byte[] bytes)
    {
        long end = Interlocked.Add(ref _taken, bytes.Length);
        try
        {
            return end <= MostInMemory ? InMemory(bytes) : InFile(bytes, end - bytes.Length);
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // A temporary folder that is full or missing must not cost a result.
            return InMemory(bytes);
        }
    }

    private static Func<byte[]> InMemory(byte[] bytes) => () => bytes;

    private static SafeFileHandle Create()
    {
        string path = Path.GetTempFileName();
        FileOptions options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        SafeFileHandle file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, options);
        if (!OperatingSystem.IsWindows())
        {
            // Without a name it cannot outlast a kill.
            File.Delete(path);
        }

        return file;
    }

    private Func<byte[]> InFile(byte[] bytes, long offset)
    {
        RandomAccess.Write(_file.Value, bytes, offset);
        int length = bytes.Length;
        return () =>
        {
            byte[] fetched = new byte[length];
            return RandomAccess.Read(_file.Value, fetched, offset) == length
                ? fetched
                : throw new IOException("A temporary file of results could not be read back.");
        };
    }
}
