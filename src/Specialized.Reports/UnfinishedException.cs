namespace Specialized.Reports;

/// <summary>A task that stores nothing was stopped. What it had finished by then comes with this.</summary>
public sealed class UnfinishedException : OperationCanceledException
{
    internal UnfinishedException(string message, Summary finished, CancellationToken cancellation)
        : base(message, cancellation) => Finished = finished;

    /// <summary>The points that were finished.</summary>
    public Summary Finished { get; }
}
