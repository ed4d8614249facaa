using System.Runtime.CompilerServices;

namespace Specialized.Lanes;

/// <summary>Zeroed memory that starts on a cache line and never moves. It lives as long as this object does.</summary>
internal sealed unsafe class AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;
    private readonly byte[] _memory;

    public AlignedBuffer(int length)
    {
        // A spare line at the end keeps two threads' buffers off one line.
        _memory = GC.AllocateArray<byte>(checked(length * sizeof(T) + 2 * CacheLine), pinned: true);
        Start = (T*)(((nint)Unsafe.AsPointer(ref _memory[0]) + CacheLine - 1) & -CacheLine);
        Length = length;
    }

    public T* Start { get; }

    public int Length { get; }

    public Span<T> Span => System.Runtime.InteropServices.MemoryMarshal.Cast<byte, T>(
        _memory.AsSpan((int)((byte*)Start - (byte*)Unsafe.AsPointer(ref _memory[0])), Length * sizeof(T)));
}
