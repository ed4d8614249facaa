using System.Runtime.InteropServices;
using System.Text;

namespace Specialized.Cli;

/// <summary>
/// Lets the program run under <c>ulimit -v</c>, which SGE's h_vmem sets. .NET reserves 70% of such a limit, and glibc
/// another 64 MB for each thread that allocates, which soon leaves nothing. glibc takes its setting only from the
/// environment at the start, so the program replaces itself with a copy that has it. The process id and the open files
/// stay.
/// </summary>
internal static class AddressSpace
{
    private const string Arenas = "MALLOC_ARENA_MAX";

    /// <summary>Returns only if there is no limit, or nothing can be done about it.</summary>
    public static void RestartIfLimited()
    {
        if (
            !OperatingSystem.IsLinux()
            || Environment.GetEnvironmentVariable(Arenas) is not null
            || !IsLimited()
            || Environment.ProcessPath is not string program
        )
        {
            return;
        }

        // The arguments are passed on as the bytes that they came as, each ended by a zero.
        byte[] commandLine = File.ReadAllBytes("/proc/self/cmdline");
        nint copy = Marshal.AllocHGlobal(commandLine.Length);
        Marshal.Copy(commandLine, 0, copy, commandLine.Length);
        IEnumerable<int> starts = Enumerable.Range(0, commandLine.Length).Where(i => i == 0 || commandLine[i - 1] == 0);
        if (SetEnvironment(Bytes(Arenas), Bytes("1"), overwrite: 1) == 0)
        {
            _ = Execute(Bytes(program), [.. starts.Select(start => copy + start), 0]);
        }
    }

    private static bool IsLimited()
    {
        const int AddressSpaceLimit = 9;
        nuint[] softAndHard = new nuint[2];
        return GetLimit(AddressSpaceLimit, softAndHard) == 0
            && softAndHard[0] != nuint.MaxValue
            && File.Exists("/proc/self/cmdline");
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text + '\0');

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimit(int resource, [Out] nuint[] limits);

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetEnvironment(byte[] name, byte[] value, int overwrite);

    [DllImport("libc", EntryPoint = "execv")]
    private static extern int Execute(byte[] path, nint[] arguments);
}
