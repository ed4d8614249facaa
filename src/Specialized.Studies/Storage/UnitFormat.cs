using System.Runtime.InteropServices;
using Specialized.Protocols;
using Specialized.Simulation;

namespace Specialized.Studies.Storage;

/// <summary>
/// A unit of work on disk: the point's id, then one record for each finished replicate, in little-endian order.
/// </summary>
internal static class UnitFormat
{
    /// <summary>In place of the number of samples, this announces a genealogy.</summary>
    private const int TreeFollows = -1;

    /// <summary>
    /// Before the number of samples, this announces that H of the front follows the two other series.
    /// </summary>
    private const int ThreeSeriesFollow = -2;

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

        if (series.FrontHeterozygosity.Length > 0)
        {
            writer.Write(ThreeSeriesFollow);
        }

        writer.Write(series.Position.Length);
        writer.Write(MemoryMarshal.AsBytes(series.Position.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(series.Heterozygosity.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(series.FrontHeterozygosity.AsSpan()));
    }

    public static (int Replicate, ReplicateSeries Series) Read(BinaryReader reader)
    {
        int replicate = reader.ReadInt32();
        var fate = (Fate)reader.ReadByte();
        long generations = reader.ReadInt64();
        int patches = reader.ReadInt32();
        string kernel = reader.ReadString();
        double seconds = reader.ReadDouble();
        int samples = reader.ReadInt32();
        if (samples == TreeFollows)
        {
            return (
                replicate,
                new ReplicateSeries([], [], fate, generations, patches, kernel, seconds)
                {
                    Tree = new Genealogy(Genealogy.Read(reader)),
                    PilotAdvance = reader.ReadDouble(),
                }
            );
        }

        bool hasFront = samples == ThreeSeriesFollow;
        samples = hasFront ? reader.ReadInt32() : samples;
        double[] position = ReadSeries(reader, samples);
        double[] heterozygosity = ReadSeries(reader, samples);
        double[] front = ReadSeries(reader, hasFront ? samples : 0);
        return (
            replicate,
            new ReplicateSeries(position, heterozygosity, fate, generations, patches, kernel, seconds)
            {
                FrontHeterozygosity = front,
            }
        );
    }

    private static double[] ReadSeries(BinaryReader reader, int samples)
    {
        double[] series = new double[samples];
        reader.ReadExactly(MemoryMarshal.AsBytes(series.AsSpan()));
        return series;
    }
}
