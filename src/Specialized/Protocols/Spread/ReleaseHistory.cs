using System.Runtime.InteropServices;

namespace Specialized.Protocols.Spread;

/// <summary>What was seen of a release in one generation. Heterozygosities are kept to seven digits.</summary>
/// <param name="Extent">The furthest occupied patch. It is negative if there is none.</param>
/// <param name="Edge">2f(1 − f) in that patch, or NaN.</param>
/// <param name="Core">The same in patch 0, or NaN if that is not occupied.</param>
internal readonly record struct Sighting(int Extent, float Edge, float Core)
{
    public static Sighting Nobody { get; } = new(-1, float.NaN, float.NaN);

    /// <summary>Some are alive, but no patch reaches the detection limit.</summary>
    public static Sighting Undetected { get; } = Nobody with { Extent = -2 };

    public bool IsUndetected => Extent == Undetected.Extent;
}

/// <summary>What is kept of one release. Result folders hold the bytes of its sightings.</summary>
/// <param name="Sightings">One for each generation from 0 on. A replicate that failed has fewer.</param>
/// <param name="Censuses">Most replicates have none.</param>
internal sealed record ReleaseHistory(Sighting[] Sightings, CensusLog Censuses) : IObservations
{
    public static ReleaseHistory Read(BinaryReader reader)
    {
        var sightings = new Sighting[reader.ReadInt32()];
        reader.ReadExactly(MemoryMarshal.AsBytes(sightings.AsSpan()));
        return new(sightings, CensusLog.Read(reader));
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Sightings.Length);
        writer.Write(MemoryMarshal.AsBytes(Sightings.AsSpan()));
        Censuses.Write(writer);
    }
}
