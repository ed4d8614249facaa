using System.Diagnostics;

namespace Specialized.Files;

/// <summary>
/// Lets processes take turns. The holder's death releases the lock too. On a file system without locks nobody waits.
/// </summary>
internal static class FileLock
{
    /// <summary>Linux's, macOS's and Windows's codes for a lock that another process holds.</summary>
    private static readonly int[] HeldCodes = [11, 35, unchecked((int)0x80070020)];

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(10);

    /// <summary>Windows denies access to a file while it is being deleted, as it does in a read-only folder.</summary>
    private static readonly TimeSpan LongestDeletion = TimeSpan.FromSeconds(OperatingSystem.IsWindows() ? 3 : 0);

    /// <summary>Waits for its turn. The file is there only until the result is disposed of.</summary>
    public static IDisposable Take(string path)
    {
        long started = Stopwatch.GetTimestamp();
        TimeSpan? firstDenied = null;
        while (true)
        {
            TimeSpan waited = Stopwatch.GetElapsedTime(started);
            try
            {
                return new FileStream(
                    path,
                    FileMode.OpenOrCreate,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    bufferSize: 0,
                    FileOptions.DeleteOnClose
                );
            }
            catch (IOException exception) when (HeldCodes.Contains(exception.HResult) && waited < LongestWait)
            {
                firstDenied = null;
            }
            catch (UnauthorizedAccessException) when (waited - (firstDenied ?? waited) < LongestDeletion)
            {
                firstDenied ??= waited;
            }

            // A random pause keeps waiting processes out of step.
            Thread.Sleep(Random.Shared.Next(5, 50));
        }
    }
}
