namespace Specialized;

/// <summary>Input that cannot be used. The message is one line that names the cause.</summary>
/// <param name="message">The cause.</param>
public sealed class BadInputException(string message) : Exception(message)
{
    /// <summary>The study file's key for the setting that is at fault, if it is a single one.</summary>
    internal string? Setting { get; private set; }

    internal BadInputException About(string setting)
    {
        Setting ??= setting;
        return this;
    }
}
