using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace Specialized.Cli;

/// <summary>
/// Lets the program run under <c>ulimit -v</c>, which SGE's h_vmem sets. .NET reserves 70% of such a limit, and glibc
/// another 64 MB for each thread that allocates, which soon leaves nothing. And .NET crashes when its heap outgrows
/// what it has reserved, unless the heap has a limit of its own. Both take their settings only from the environment at
/// the start, so the program replaces itself with a copy that has them. The process id and the open files stay.
/// </summary>
internal static class AddressSpace
{
    private const string Arenas = "MALLOC_ARENA_MAX";
    private const string HeapLimit = "DOTNET_GCHeapHardLimit";

    /// <summary>Names the variables that the restart has set.</summary>
    private const string Restarted = "SPECIALIZED_RESTARTED";

    /// <summary>.NET reserves half of the limit for its heap, which needs some room to move objects in.</summary>
    private const double HeapShare = 0.3;

    /// <summary>Returns only if there is no limit, or nothing can be done about it.</summary>
    public static void RestartIfLimited()
    {
        if (Environment.GetEnvironmentVariable(Restarted) is string names)
        {
            // The jobs that this process submits have limits of their own.
            Array.ForEach([.. names.Split(' '), Restarted], name => Environment.SetEnvironmentVariable(name, null));
            return;
        }

        if (!OperatingSystem.IsLinux() || Limit() is not double limit || Environment.ProcessPath is not string program)
        {
            return;
        }

        long heap = (long)Math.Min(HeapShare * limit, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
        (string Name, string Value)[] wanted =
        [
            (Arenas, "1"),
            (HeapLimit, heap.ToString("x", CultureInfo.InvariantCulture)),
        ];
        (string Name, string Value)[] missing =
        [
            .. wanted.Where(each => Environment.GetEnvironmentVariable(each.Name) is null),
        ];
        if (missing.Length == 0)
        {
            return;
        }

        // The arguments are passed on as the bytes that they came as, each ended by a zero.
        byte[] commandLine = File.ReadAllBytes("/proc/self/cmdline");
        nint copy = Marshal.AllocHGlobal(commandLine.Length);
        Marshal.Copy(commandLine, 0, copy, commandLine.Length);
        IEnumerable<int> starts = Enumerable.Range(0, commandLine.Length).Where(i => i == 0 || commandLine[i - 1] == 0);
        (string Name, string Value)[] settings =
        [
            .. missing,
            (Restarted, string.Join(' ', missing.Select(each => each.Name))),
        ];
        if (settings.All(each => SetEnvironment(Bytes(each.Name), Bytes(each.Value), overwrite: 1) == 0))
        {
            _ = Execute(Bytes(program), [.. starts.Select(start => copy + start), 0]);
        }
    }

    /// <summary>In bytes, or null if there is none.</summary>
    private static double? Limit()
    {
        const int AddressSpaceLimit = 9;
        nuint[] softAndHard = new nuint[2];
        bool isLimited = GetLimit(AddressSpaceLimit, softAndHard) == 0 && softAndHard[0] != nuint.MaxValue;
        return isLimited && File.Exists("/proc/self/cmdline") ? softAndHard[0] : null;
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text + '\0');

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimit(int resource, [Out] nuint[] limits);

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetEnvironment(byte[] name, byte[] value, int overwrite);

    [DllImport("libc", EntryPoint = "execv")]
    private static extern int Execute(byte[] path, nint[] arguments);
}
