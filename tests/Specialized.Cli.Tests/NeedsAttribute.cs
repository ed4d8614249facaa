namespace Specialized.Cli.Tests;

/// <summary>
/// A test that needs outside programs. It is skipped without them, unless SPECIALIZED_TEST_EVERYTHING is set, as in CI.
/// </summary>
internal sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(params string[] programs)
    {
        Programs = programs;
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string? missing = programs.FirstOrDefault(program =>
            !folders.Any(folder => File.Exists(Path.Combine(folder, program)))
        );
        Skip =
            Environment.GetEnvironmentVariable("SPECIALIZED_TEST_EVERYTHING") is not null ? null
            : missing is not null ? $"{missing} is not installed. .ci/run installs it."
            : programs.Contains("slurmctld") && !Environment.IsPrivilegedProcess
                ? "Starting a private Slurm needs root."
            : null;
    }

    public IReadOnlyList<string> Programs { get; }
}
