using Specialized.Reports.Tables;

namespace Specialized.Reports;

/// <summary>
/// Shows a task to a person or in a log: its results on one stream, and its progress and warnings on another.
/// </summary>
/// <param name="output">Gets the results.</param>
/// <param name="error">Gets all else.</param>
public class Terminal(TextWriter output, TextWriter error) : Observer
{
    private readonly Lock _gate = new();
    private readonly HashSet<string> _said = [];
    private readonly ProgressLine _progress = new(error);

    /// <summary>Whether a person watches the second stream, so that one line of progress can be redrawn.</summary>
    public bool IsInteractive { get; init; }

    /// <summary>The columns of the screen. A wider table is cut into several. A file or a pipe has no limit.</summary>
    public int Width { get; init; } = int.MaxValue;

    /// <summary>Prints a summary, and then its notes and warnings.</summary>
    public virtual void Show(Summary summary, bool json = false)
    {
        Write(output, json ? [] : summary.Page.Lines(Width));
        if (json)
        {
            summary.WriteJson(output);
        }

        foreach (string note in summary.Notes)
        {
            Say($"note: {note}");
        }

        foreach (string warning in summary.Warnings)
        {
            Warn(warning);
        }
    }

    /// <inheritdoc/>
    public override void Warn(string message) => Say($"warning: {message}");

    /// <inheritdoc/>
    public override void Inform(string message) => Write(error, [message]);

    /// <inheritdoc/>
    public override void Progress(string step, double fraction)
    {
        lock (_gate)
        {
            _progress.Report(step, fraction, IsInteractive);
        }
    }

    /// <summary>Tells why the task has ended without its result.</summary>
    public virtual void Fail(string message) => Inform($"error: {message}");

    /// <summary>Wipes the line of progress from a screen.</summary>
    protected void EndProgress() => Write(error, []);

    /// <summary>Each message is said once. In a log it stays on one line.</summary>
    private void Say(string message)
    {
        lock (_gate)
        {
            if (_said.Add(message))
            {
                Write(error, TextPage.Wrap(message, IsInteractive ? Width : int.MaxValue));
            }
        }
    }

    private void Write(TextWriter writer, IEnumerable<string> lines)
    {
        lock (_gate)
        {
            _progress.Clear();
            foreach (string line in lines)
            {
                writer.WriteLine(line);
            }
        }
    }
}
