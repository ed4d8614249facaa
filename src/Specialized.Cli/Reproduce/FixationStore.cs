using System.Runtime.InteropServices;
using Specialized.Simulation;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Reproduce;

/// <summary>The labels that fixed, in one sealed file for each block of replicates.</summary>
internal sealed class FixationStore(string folder)
{
    public const int Block = 10;

    /// <summary>Runs the block, unless it is there and whole.</summary>
    public int[] Winners(FixationExperiment experiment, int block, CancellationToken cancellation)
    {
        ulong id = experiment.Key.With(StoredModel.Of(experiment.Point.Growth.Model).Hash).Value;
        string path = Path.Combine(folder, "labels", Text.Invariant($"{id:x16}-{block}"));
        if (DurableFiles.ReadSealed(path) is { Length: Block * sizeof(int) } stored)
        {
            return MemoryMarshal.Cast<byte, int>(stored).ToArray();
        }

        int[] winners = [.. Enumerable.Range(block * Block, Block).Select(replicate => experiment.Run(replicate, cancellation).Label)];
        new DurableFiles(Path.Combine(folder, "labels")).WriteSealed(path, MemoryMarshal.AsBytes(winners.AsSpan()).ToArray());
        return winners;
    }
}
