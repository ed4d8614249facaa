using System.Diagnostics;

namespace Specialized.Cli.Output;

/// <summary>
/// Progress with the time remaining: one line that is redrawn on a screen, or ever rarer lines in a log.
/// </summary>
internal sealed class ProgressLine(Terminal terminal) : IProgress<double>, IDisposable
{
    private const int Width = 79;
    private readonly Lock _gate = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private double _next = terminal.IsInteractive ? 0.3 : 1;
    private bool _drawn;
    private string _step = "";
    private double _stepStarted;

    public static T While<T>(Terminal terminal, Func<IProgress<double>, T> work)
    {
        using var line = new ProgressLine(terminal);
        return work(line);
    }

    public static string Duration(double seconds)
    {
        if (seconds < 0.95)
        {
            return Text.Invariant($"{seconds:F1} s");
        }

        if (seconds < 100)
        {
            return Text.Invariant($"{seconds:F0} s");
        }

        if (seconds < 6000)
        {
            return Text.Invariant($"{seconds / 60:F0} min");
        }

        return seconds < 2e5 ? Text.Invariant($"{seconds / 3600:F1} h") : Text.Invariant($"{seconds / 86400:F0} days");
    }

    /// <summary>From now on, progress is that of this step of a longer task.</summary>
    public IProgress<double> Start(string step)
    {
        lock (_gate)
        {
            _step = $"{step}: ";
            _stepStarted = _clock.Elapsed.TotalSeconds;
            return this;
        }
    }

    public void Report(double value)
    {
        lock (_gate)
        {
            double elapsed = _clock.Elapsed.TotalSeconds;
            if (elapsed < _next || value is <= 0 or >= 1)
            {
                return;
            }

            double spent = elapsed - _stepStarted;
            string line = Text.Invariant(
                $"{_step}{Math.Floor(100 * value), 3}% done in {Duration(spent)}, about "
                    + $"{Duration(spent * (1 - value) / value)} remaining"
            );
            terminal.Error.Write(terminal.IsInteractive ? $"\r{line, -Width}" : line + Environment.NewLine);
            _next = elapsed + (terminal.IsInteractive ? 0.25 : Math.Clamp(elapsed, 5, 600));
            _drawn = terminal.IsInteractive;
        }
    }

    /// <summary>Wipes the line from a screen, so that something else can be written.</summary>
    public void Clear()
    {
        terminal.Error.Write(_drawn ? $"\r{"", Width}\r" : "");
        _drawn = false;
    }

    public void Dispose() => Clear();
}
