using System.Runtime.InteropServices;
using Specialized.Files;
using Specialized.Protocols.Fixation;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Reproduce;

/// <summary>The labels that fixed, in one sealed file for each block of replicates.</summary>
internal sealed class FixationStore(string folder)
{
    public const int Block = 10;

    /// <summary>Runs the block, unless it is there and whole.</summary>
    public int[] Winners(FixationExperiment experiment, int block, CancellationToken cancellation)
    {
        string PathOf(string hash) =>
            Path.Combine(folder, "labels", Text.Invariant($"{experiment.Key.With(hash).Value:x16}-{block}"));
        StoredModel model = StoredModel.Of(experiment.Point.Growth.Model);
        string path = PathOf(model.Hash);

        // Format 1 named the files by the printed formula.
        if (
            (DurableFiles.ReadSealed(path) ?? DurableFiles.ReadSealed(PathOf(model.PrintedHash))) is
            { Length: Block * sizeof(int) } stored
        )
        {
            return MemoryMarshal.Cast<byte, int>(stored).ToArray();
        }

        int[] winners =
        [
            .. Enumerable
                .Range(block * Block, Block)
                .Select(replicate => experiment.Run(replicate, cancellation).Label),
        ];
        new DurableFiles(Path.Combine(folder, "labels")).WriteSealed(
            path,
            MemoryMarshal.AsBytes(winners.AsSpan()).ToArray()
        );
        return winners;
    }
}
