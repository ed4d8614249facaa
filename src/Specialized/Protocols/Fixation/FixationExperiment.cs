using Specialized.Numerics.Sampling;
using Specialized.Simulation;

namespace Specialized.Protocols.Fixation;

/// <summary>Lets a front settle, labels everyone by position, and runs until one label is left.</summary>
internal sealed class FixationExperiment
{
    private readonly Habitat _habitat;

    /// <exception cref="BadInputException">The point cannot be simulated.</exception>
    public FixationExperiment(SweepPoint point, ulong seed)
    {
        _habitat = point is { Front: FrontRule.Fluctuating, Patches: null, Genotypes: 2 }
            ? new Habitat(point)
            : throw Text.BadInput($"A labelled front fluctuates, and chooses its own window and labels.");

        // The density falls by a factor of two or three across a label.
        LabelWidth = (int)Math.Max(Math.Round(0.8 / _habitat.Scales.K), 1);
        Key = point.Key(seed).With("labelled").With((ulong)LabelWidth);
    }

    public SweepPoint Point => _habitat.Point;

    public StreamKey Key { get; }

    /// <summary>In patches. Label j starts from j to j + 1 widths ahead of the front's position X.</summary>
    public int LabelWidth { get; }

    /// <summary>About how many patches a generation steps.</summary>
    public double Patches => LabelledFront.Behind(_habitat) + _habitat.Scales.TipLength(_habitat.Capacity);

    public long SettlingTime => (long)Math.Ceiling(_habitat.Scales.SettlingTime(_habitat.Capacity));

    /// <summary>The label that fixes in one replicate, and the generations that this took.</summary>
    /// <param name="replicate">Chooses the random stream.</param>
    /// <param name="cancellation">Stops it.</param>
    /// <param name="watch">Sees the front when it is labelled, and after each generation from then on.</param>
    public (int Label, long Generations) Run(
        int replicate,
        CancellationToken cancellation,
        Action<long, LabelledFront>? watch = null
    )
    {
        StreamKey key = Key.With((ulong)replicate);
        var front = new LabelledFront(_habitat, key);

        // Replicates are labelled at different times, so that they meet the lattice in every phase.
        long settling =
            SettlingTime + (long)(key.With("start").Value % (ulong)Math.Ceiling(10 / _habitat.Scales.Velocity));
        for (long t = 0; t < settling; t++)
        {
            cancellation.ThrowIfCancellationRequested();
            front.Step();
        }

        front.LabelByPosition(LabelWidth);
        for (long t = 0; ; t++)
        {
            cancellation.ThrowIfCancellationRequested();
            watch?.Invoke(t, front);
            if (front.Fixed is int label)
            {
                return (label, t);
            }

            front.Step();
        }
    }
}
