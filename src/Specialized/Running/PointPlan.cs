using Specialized.Sampling;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Running;

/// <summary>One point's kernel, random streams and amount of work.</summary>
internal sealed class PointPlan
{
    private const int PaperReplicates = 1000;
    private const int MostIntervals = 1000;

    public PointPlan(SweepPoint point, RunOptions options, ulong seed, Forecast forecast)
    {
        Forecast = forecast;
        Habitat = new Habitat(point);
        List<string> warnings = [];
        Kernel = Kernel.Choose(Habitat, options.Kernel, warnings);
        if (Habitat.CutsOffAncestors)
        {
            warnings.Add(Text.Invariant($"This front is so slow that ancestors live behind the window, which raises the loss of diversity. Use at least {2 * Math.Ceiling(7 * Habitat.Scales.AncestryLength)} patches."));
        }

        Warnings = warnings;
        CreateStepper = Kernel.Prepare(Habitat);
        Key = point.Key(seed);
        Replicates = options.Replicates ?? PaperReplicates;
        double papers = Math.Clamp(Habitat.Scales.IsPushed ? point.Capacity : 2 * Math.Sqrt(point.Capacity), 1e4, 1e6);
        double needed = 2 * Math.Max(Habitat.Scales.SettlingTime(point.Capacity), Habitat.Behind / Habitat.Scales.Velocity);
        Generations = options.Generations ?? (long)Math.Max(papers, 1000 * Math.Ceiling(1 + 1.2 * needed / 1000));
    }

    public Habitat Habitat { get; }

    public Forecast Forecast { get; }

    public Kernel Kernel { get; }

    public Func<Stepper> CreateStepper { get; }

    public StreamKey Key { get; }

    public int Replicates { get; }

    public long Generations { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The relative cost of one generation: patches stepped, by the kernel's price.</summary>
    public double GenerationCost => (Habitat.Behind + Habitat.Scales.TipLength(Habitat.Capacity)) * (Kernel.IsSingle ? 1 : 2);

    /// <summary>From 0 to the end, evenly but for less than one patch's passage, so as not to keep step with the lattice.</summary>
    public long[] SampleTimes()
    {
        long intervals = Math.Min(MostIntervals, Generations);
        double room = Math.Min(Generations / intervals, 1 / Habitat.Scales.Velocity);
        long Early(int i) => i == intervals ? 0 : (long)(i * MathNet.Numerics.Constants.GoldenRatio % 1 * room);
        return [.. Enumerable.Range(0, (int)intervals + 1).Select(i => Generations * i / intervals - Early(i))];
    }
}
