namespace Specialized;

/// <summary>A solver did not reach its accuracy, so there is no number to report.</summary>
/// <param name="message">What did not converge.</param>
public sealed class ConvergenceException(string message) : Exception(message);
