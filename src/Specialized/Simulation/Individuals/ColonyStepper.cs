using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;
using Specialized.Simulation.Kernels;

namespace Specialized.Simulation.Individuals;

/// <summary>A kernel of the individual-based life cycle.</summary>
internal abstract class ColonyStepper<T>(IndividualHabitat habitat) : Stepper
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    private readonly Colony<T>[] _running = new Colony<T>[Batch];

    public sealed override IndividualHabitat Habitat { get; } = habitat;

    public sealed override Front Start(StreamKey key) => new Colony<T>(Habitat, key);

    [MethodImpl(Jit.Pass)]
    public sealed override void Advance(ReadOnlySpan<Front> fronts, long generations)
    {
        for (int start = 0; start < fronts.Length; start += Batch)
        {
            ReadOnlySpan<Front> batch = fronts.Slice(start, Math.Min(Batch, fronts.Length - start));
            for (long t = 0; t < generations && Gather(batch) is { IsEmpty: false } colonies; t++)
            {
                Step(colonies);
                foreach (Colony<T> colony in colonies)
                {
                    colony.CompleteStep();
                }
            }
        }

        // The passes hold bare pointers into buffers that this object owns.
        GC.KeepAlive(this);
    }

    /// <summary>One generation: replaces the counts in each colony's rows.</summary>
    protected abstract void Step(ReadOnlySpan<Colony<T>> colonies);

    [MethodImpl(Jit.Inline)]
    private ReadOnlySpan<Colony<T>> Gather(ReadOnlySpan<Front> batch)
    {
        int count = 0;
        foreach (Front front in batch)
        {
            if (front.Fate == Fate.Running)
            {
                // Storing a reference costs more than comparing it.
                if (_running[count] != front)
                {
                    _running[count] = (Colony<T>)front;
                }

                count++;
            }
        }

        return new(_running, 0, count);
    }
}
