using System.Runtime.InteropServices;

namespace Specialized.Files;

/// <summary>
/// Flushes a file to the disk, and fails if that does. On Unix .NET ignores a failed fsync, which is how a network file
/// system reports a full quota.
/// </summary>
internal static class DiskSync
{
    // The values of errno: EINTR, and the three that say that a file system has no fsync (EINVAL, ENOSYS, ENOTSUP).
    private const int Interrupted = 4;
    private static readonly int[] NotSupported = OperatingSystem.IsLinux() ? [22, 38, 95] : [22, 45, 78];

    /// <param name="stream">The open file.</param>
    /// <param name="name">What a complaint calls it.</param>
    public static void Flush(FileStream stream, string name)
    {
        stream.Flush();
        if (!OperatingSystem.IsWindows())
        {
            int error;
            do
            {
                error = Fsync((int)stream.SafeFileHandle.DangerousGetHandle()) == 0 ? 0 : Marshal.GetLastPInvokeError();
            } while (error == Interrupted);

            if (error != 0 && !NotSupported.Contains(error))
            {
                throw new IOException($"Could not write {name}: {Marshal.GetPInvokeErrorMessage(error)}.");
            }
        }

        // Windows has no fsync, and on macOS only .NET's stronger call empties the drive's own cache.
        if (!OperatingSystem.IsLinux())
        {
            stream.Flush(flushToDisk: true);
        }
    }

    [DllImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static extern int Fsync(int descriptor);
}
