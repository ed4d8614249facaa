namespace Specialized.Studies;

/// <summary>
/// A run is done and its work is stored, but a file of its results could not be replaced, as when a spreadsheet holds
/// it open. The same run writes the file without doing the work again.
/// </summary>
public sealed class UnwrittenResultsException : IOException
{
    internal UnwrittenResultsException(string message, SweepResult result, Exception cause)
        : base(message, cause) => Result = result;

    /// <summary>What was measured.</summary>
    public SweepResult Result { get; }
}
