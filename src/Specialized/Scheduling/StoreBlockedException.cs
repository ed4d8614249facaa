namespace Specialized.Scheduling;

/// <summary>
/// Something was written whole, but could not be put in its place. Unlike a full disk, that may well pass, and what was
/// stored before is unharmed.
/// </summary>
internal class StoreBlockedException(string place, string message, Exception cause) : IOException(message, cause)
{
    /// <summary>Where it should have gone.</summary>
    public string Place { get; } = place;
}
