namespace Specialized;

/// <summary>
/// Follows a long task, and can stop it. Override what you want to hear of. Its methods may be called from any thread.
/// </summary>
public class Observer
{
    /// <summary>
    /// Stops the task within a fraction of a second, with an <see cref="OperationCanceledException"/>.
    /// </summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Hears what needs attention and is part of no result, such as a damaged file.</summary>
    public virtual void Warn(string message) { }

    /// <summary>Hears what is worth a line in a log, such as a seed that was drawn.</summary>
    public virtual void Inform(string message) { }

    /// <summary>Hears how far a step of the task has come.</summary>
    /// <param name="step">The step's name. It is empty for the simulation itself.</param>
    /// <param name="fraction">The share that is done. It is 0 when the step starts.</param>
    public virtual void Progress(string step, double fraction) { }

    /// <summary>Announces a step, and returns where its progress is to be reported.</summary>
    internal IProgress<double> Start(string step)
    {
        Progress(step, 0);
        return new Step(this, step);
    }

    /// <summary>Works through items as one step. It is stopped only between two of them.</summary>
    internal TResult[] Each<T, TResult>(string step, IReadOnlyList<T> items, Func<T, TResult> work)
    {
        IProgress<double> progress = Start(step);
        var results = new TResult[items.Count];
        for (int i = 0; i < items.Count; i++)
        {
            Cancellation.ThrowIfCancellationRequested();
            results[i] = work(items[i]);
            progress.Report((i + 1.0) / items.Count);
        }

        return results;
    }

    private sealed class Step(Observer observer, string name) : IProgress<double>
    {
        // Only the start is 0, or a step would seem to start again.
        public void Report(double value) => observer.Progress(name, Math.Max(value, double.Epsilon));
    }
}
