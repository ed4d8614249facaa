using System.Globalization;
using Specialized.Numerics.Sampling;

namespace Specialized.Protocols.Planning;

/// <summary>
/// The name under which a result folder keeps a point's replicates. It is part of the folder's format.
/// </summary>
internal static class PointId
{
    public static string Of(SweepPoint point, ulong seed, Schedule schedule, double lagFactor, string precision)
    {
        double length = schedule.Protocol == Protocol.Ensemble ? schedule.Length : lagFactor;
        StreamKey key = Stem(point, seed, schedule).With(length).With(precision);
        key = schedule.Protocol == Protocol.Genealogy ? key.With((ulong)schedule.Sample) : key;
        return key.Value.ToString("x16", CultureInfo.InvariantCulture);
    }

    /// <summary>The lag factor that went into an id. Format 1 keeps it nowhere else.</summary>
    public static double LagFactor(string id, SweepPoint point, ulong seed, Schedule schedule, string precision)
    {
        if (schedule.Protocol == Protocol.Ensemble)
        {
            return 1;
        }

        var key = new StreamKey(ulong.Parse(id, NumberStyles.HexNumber, CultureInfo.InvariantCulture));
        key = schedule.Protocol == Protocol.Genealogy ? key.Without((ulong)schedule.Sample) : key;
        return BitConverter.UInt64BitsToDouble(Stem(point, seed, schedule).WordTo(key.Without(precision)));
    }

    private static StreamKey Stem(SweepPoint point, ulong seed, Schedule schedule) =>
        point.Key(seed).With((ulong)schedule.Protocol);
}
