using System.Runtime.InteropServices;

namespace Specialized.Numerics.Lanes;

/// <summary>Zeroed memory that starts on a cache line and never moves. It lives as long as this object does.</summary>
internal sealed unsafe class AlignedBuffer<T>
    where T : unmanaged
{
    private readonly ArraySegment<byte> _memory;

    public AlignedBuffer(int length)
    {
        _memory = PinnedMemory.Take(checked(length * sizeof(T)));
        Start = (T*)Marshal.UnsafeAddrOfPinnedArrayElement(_memory.Array!, _memory.Offset);
        Length = length;
    }

    public T* Start { get; }

    public int Length { get; }

    public Span<T> Span => MemoryMarshal.Cast<byte, T>(_memory.AsSpan());
}

/// <summary>
/// Cuts each thread's buffers from blocks of its own. Were two threads' buffers neighbours, the processor's prefetching
/// would keep pulling one thread's lines to the other.
/// </summary>
internal static class PinnedMemory
{
    private const int CacheLine = 64;
    private const int Margin = 4096;
    private const int BlockLength = 128 << 10;

    [ThreadStatic]
    private static ArraySegment<byte> _rest;

    public static ArraySegment<byte> Take(int length)
    {
        int lines = checked(length + CacheLine) & -CacheLine;
        if (_rest.Count < lines)
        {
            byte[] block = GC.AllocateArray<byte>(checked(Math.Max(lines, BlockLength) + 2 * Margin), pinned: true);
            _rest = new(
                block,
                Margin - (int)(Marshal.UnsafeAddrOfPinnedArrayElement(block, 0) & (CacheLine - 1)),
                block.Length - 2 * Margin
            );
        }

        ArraySegment<byte> taken = _rest[..length];
        _rest = _rest[lines..];
        return taken;
    }
}
