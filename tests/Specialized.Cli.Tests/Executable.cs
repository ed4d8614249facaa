using System.Diagnostics;

namespace Specialized.Cli.Tests;

/// <summary>The command as a process of its own, for what needs signals or several processes.</summary>
internal static class Executable
{
    public static string Assembly { get; } = Path.Combine(AppContext.BaseDirectory, "Specialized.Cli.dll");

    /// <summary>The checkout that these tests were built from.</summary>
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static Process Start(string line, params string[] more) =>
        Launch("dotnet", [Assembly, .. line.Split(' '), .. more]);

    public static Process Launch(string program, string[] arguments, string? directory = null) =>
        Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                WorkingDirectory = directory,
            }
        )!;

    public static Invocation Finish(this Process process)
    {
        using (process)
        {
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new Invocation(process.ExitCode, output, error.Result);
        }
    }

    /// <summary>
    /// Polls, and fails if the condition does not come about within a span that no healthy run comes near.
    /// </summary>
    public static void WaitUntil(Func<bool> condition) =>
        Assert.True(
            SpinWait.SpinUntil(
                () =>
                {
                    Thread.Sleep(5);
                    return condition();
                },
                TimeSpan.FromMinutes(5)
            )
        );

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Specialized.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
