using System.Diagnostics;
using Specialized.Reports.Tables;

namespace Specialized.Reports;

/// <summary>
/// Progress, with the time remaining once that is known: one line that is redrawn on a screen, or ever rarer lines in
/// a log.
/// </summary>
internal sealed class ProgressLine(TextWriter writer)
{
    private const int Width = 79;

    // In seconds. A task that is over sooner than the first two shows nothing.
    private const double FirstOnScreen = 0.3;
    private const double FirstInLog = 1;
    private const double Redrawing = 0.25;
    private const double ShortestInLog = 5;
    private const double LongestInLog = 600;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeRemaining _remaining = new();
    private double? _next;
    private double _stepStarted;
    private bool _isDrawn;

    /// <inheritdoc cref="Observer.Progress"/>
    public void Report(string step, double fraction, bool isInteractive)
    {
        double elapsed = _clock.Elapsed.TotalSeconds;
        _next ??= elapsed + (isInteractive ? FirstOnScreen : FirstInLog);
        if (fraction == 0)
        {
            _stepStarted = elapsed;
            _remaining = new();
        }

        if (fraction is <= double.Epsilon or >= 1)
        {
            return;
        }

        double spent = elapsed - _stepStarted;
        _remaining.Add(spent, fraction);
        if (elapsed < _next)
        {
            return;
        }

        string name = step.Length > 0 ? $"{step}: " : "";
        string remaining = _remaining.Seconds is double left ? $", about {NumberText.Duration(left)} remaining" : "";
        string line = Text.Invariant(
            $"{name}{Math.Floor(100 * fraction), 3}% done in {NumberText.Duration(spent)}{remaining}"
        );
        writer.Write(isInteractive ? $"\r{line, -Width}" : line + Environment.NewLine);
        _next = elapsed + (isInteractive ? Redrawing : Math.Clamp(elapsed, ShortestInLog, LongestInLog));
        _isDrawn = isInteractive;
    }

    /// <summary>Wipes the line from a screen, so that something else can be written.</summary>
    public void Clear()
    {
        if (_isDrawn)
        {
            writer.Write($"\r{"", Width}\r");
            _isDrawn = false;
        }
    }
}
