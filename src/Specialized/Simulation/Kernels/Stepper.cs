using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;

namespace Specialized.Simulation.Kernels;

/// <summary>A kernel at work on one habitat. It holds scratch memory, so each thread has its own.</summary>
internal abstract class Stepper
{
    /// <summary>
    /// How many replicates go through each pass together. Eight are about 5% faster than four, as they hide more
    /// latency.
    /// </summary>
    public const int Batch = 8;

    public abstract Habitat Habitat { get; }

    public abstract Front Start(StreamKey key);

    /// <summary>What steps any number of neutral labels. It may share this stepper's scratch memory.</summary>
    public virtual ILabelStepper CreateLabelStepper() => Habitat.CreateLabelStepper();

    /// <summary>
    /// Steps every front that is still running. How fronts are grouped or the time is cut up changes no bit.
    /// </summary>
    public abstract void Advance(ReadOnlySpan<Front> fronts, long generations);
}

/// <summary>A kernel of the paper's life cycle.</summary>
internal abstract class Stepper<T>(WrightFisherHabitat habitat) : Stepper
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    private readonly Window<T>[] _running = new Window<T>[Batch];

    public sealed override WrightFisherHabitat Habitat { get; } = habitat;

    public sealed override Front Start(StreamKey key) => new Window<T>(Habitat, key);

    [MethodImpl(Jit.Pass)]
    public sealed override void Advance(ReadOnlySpan<Front> fronts, long generations)
    {
        for (int start = 0; start < fronts.Length; start += Batch)
        {
            ReadOnlySpan<Front> batch = fronts.Slice(start, Math.Min(Batch, fronts.Length - start));
            int count = Gather(batch);
            for (long t = 0; t < generations && count > 0; t++)
            {
                ReadOnlySpan<Window<T>> windows = new(_running, 0, count);
                Step(windows);
                bool stopped = false;
                foreach (Window<T> window in windows)
                {
                    window.CompleteStep();
                    stopped |= window.Fate != Fate.Running;
                }

                count = stopped ? Gather(batch) : count;
            }
        }

        // The passes hold bare pointers into buffers that this object owns.
        GC.KeepAlive(this);
    }

    /// <summary>
    /// One generation: fills each window's next totals and, if it is polymorphic, its first genotype.
    /// </summary>
    protected abstract void Step(ReadOnlySpan<Window<T>> windows);

    private int Gather(ReadOnlySpan<Front> batch)
    {
        int count = 0;
        foreach (Front front in batch)
        {
            if (front.Fate == Fate.Running)
            {
                _running[count++] = (Window<T>)front;
            }
        }

        return count;
    }
}
