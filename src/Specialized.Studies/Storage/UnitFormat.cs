using System.Runtime.InteropServices;
using Specialized.Running;
using Specialized.Simulation;

namespace Specialized.Studies.Storage;

/// <summary>A unit of work on disk: the point's id, then one record for each finished replicate, in little-endian order.</summary>
internal static class UnitFormat
{
    /// <summary>In place of the number of samples, this announces a genealogy.</summary>
    private const int TreeFollows = -1;

    public static void Write(BinaryWriter writer, int replicate, ReplicateSeries series)
    {
        writer.Write(replicate);
        writer.Write((byte)series.Fate);
        writer.Write(series.Generations);
        writer.Write(series.Patches);
        writer.Write(series.Kernel);
        writer.Write(series.Seconds);
        if (series.Tree is { } tree)
        {
            writer.Write(TreeFollows);
            Genealogy.Write(writer, tree.Nodes);
            writer.Write(series.PilotAdvance);
            return;
        }

        writer.Write(series.Position.Length);
        writer.Write(MemoryMarshal.AsBytes(series.Position.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(series.Heterozygosity.AsSpan()));
    }

    public static (int Replicate, ReplicateSeries Series) Read(BinaryReader reader)
    {
        (int replicate, var fate, long generations, int patches) = (reader.ReadInt32(), (Fate)reader.ReadByte(), reader.ReadInt64(), reader.ReadInt32());
        (string kernel, double seconds, int samples) = (reader.ReadString(), reader.ReadDouble(), reader.ReadInt32());
        if (samples == TreeFollows)
        {
            return (replicate, new ReplicateSeries([], [], fate, generations, patches, kernel, seconds) { Tree = new Genealogy(Genealogy.Read(reader)), PilotAdvance = reader.ReadDouble() });
        }

        double[] position = new double[samples], heterozygosity = new double[samples];
        reader.ReadExactly(MemoryMarshal.AsBytes(position.AsSpan()));
        reader.ReadExactly(MemoryMarshal.AsBytes(heterozygosity.AsSpan()));
        return (replicate, new ReplicateSeries(position, heterozygosity, fate, generations, patches, kernel, seconds));
    }
}
