using System.Collections.Concurrent;
using System.Globalization;

namespace Specialized.Cli;

/// <summary>Where a command writes, and how it learns that it should stop.</summary>
/// <param name="Output">Results.</param>
/// <param name="Error">Progress, warnings and errors.</param>
/// <param name="IsInteractive">
/// Whether a person watches <paramref name="Error"/>, so that a line can be redrawn.
/// </param>
/// <param name="Cancellation">Set by a signal.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool IsInteractive, CancellationToken Cancellation)
{
    /// <summary>No layout is attempted for a screen that is narrower than this.</summary>
    private const int NarrowestScreen = 30;

    private readonly ConcurrentDictionary<string, bool> _said = [];

    /// <summary>The columns of the screen that shows <see cref="Output"/>. A file or a pipe has no limit.</summary>
    public int Width { get; init; } = int.MaxValue;

    public static Terminal System(CancellationToken cancellation)
    {
        bool isSet = int.TryParse(
            Environment.GetEnvironmentVariable("COLUMNS"),
            CultureInfo.InvariantCulture,
            out int columns
        );
        int width =
            !Console.IsOutputRedirected ? Console.WindowWidth
            : isSet ? columns
            : 0;
        return new(Console.Out, Console.Error, !Console.IsErrorRedirected, cancellation)
        {
            Width = width < NarrowestScreen ? int.MaxValue : width,
        };
    }

    /// <summary>For solvers, which take seconds at most and so are not interrupted themselves.</summary>
    public T UnlessCancelled<T>(Func<T> solve)
    {
        Cancellation.ThrowIfCancellationRequested();
        return solve();
    }

    /// <summary>A line of results, broken between words where the screen needs it.</summary>
    public void Print(string line) => Write(Output, line, Width);

    /// <summary>Something that needs the user's attention.</summary>
    public void Warn(string warning) => Say($"warning: {warning}");

    public void Warn(string subject, IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Warn($"{subject}: {warning}");
        }
    }

    /// <summary>Why something is left out, where that needs nothing of the user.</summary>
    public void Note(string subject, IEnumerable<string> notes)
    {
        foreach (string note in notes)
        {
            Say($"note: {subject}: {note}");
        }
    }

    private static void Write(TextWriter writer, string line, int width)
    {
        const string Indent = "  ";
        while (
            line.Length > width
            && line.LastIndexOf(' ', width) is int space
            && !string.IsNullOrWhiteSpace(line[..Math.Max(space, 0)])
        )
        {
            writer.WriteLine(line[..space].TrimEnd());
            line = Indent + line[(space + 1)..];
        }

        writer.WriteLine(line);
    }

    /// <summary>Each message is said once. In a log it stays on one line.</summary>
    private void Say(string message)
    {
        if (_said.TryAdd(message, true))
        {
            Write(Error, message, IsInteractive ? Width : int.MaxValue);
        }
    }
}
