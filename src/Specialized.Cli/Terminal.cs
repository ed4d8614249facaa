namespace Specialized.Cli;

/// <summary>Where a command writes, and how it learns that it should stop.</summary>
/// <param name="Output">Results.</param>
/// <param name="Error">Progress, warnings and errors.</param>
/// <param name="IsInteractive">Whether a person watches <paramref name="Error"/>, so that a line can be redrawn.</param>
/// <param name="Cancellation">Set by a signal.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool IsInteractive, CancellationToken Cancellation)
{
    public static Terminal System(CancellationToken cancellation) => new(Console.Out, Console.Error, !Console.IsErrorRedirected, cancellation);

    /// <summary>For solvers, which take seconds at most and so are not interrupted themselves.</summary>
    public T UnlessCancelled<T>(Func<T> solve)
    {
        Cancellation.ThrowIfCancellationRequested();
        return solve();
    }

    public void Warn(string warning) => Error.WriteLine($"warning: {warning}");

    public void Warn(string subject, IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Warn($"{subject}: {warning}");
        }
    }
}
