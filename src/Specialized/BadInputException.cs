namespace Specialized;

/// <summary>Input that cannot be used. The message is one line that names the cause.</summary>
/// <param name="message">The cause.</param>
public sealed class BadInputException(string message) : Exception(message);
