namespace Specialized.Protocols;

/// <summary>
/// Holds the bulky parts of results outside memory, which would otherwise grow with a sweep's points.
/// </summary>
internal interface IShelf
{
    /// <summary>Takes some bytes, and returns what fetches them again. Both may be called from any thread.</summary>
    Func<byte[]> Put(byte[] bytes);
}
