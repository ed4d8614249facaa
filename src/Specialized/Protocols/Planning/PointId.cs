using System.Globalization;
using Specialized.Numerics.Sampling;

namespace Specialized.Protocols.Planning;

/// <summary>
/// The name under which a result folder keeps a point's replicates. It is part of the folder's format.
/// </summary>
internal static class PointId
{
    public static string Of(
        SweepPoint point,
        ulong seed,
        ProtocolDefinition protocol,
        Schedule schedule,
        double lagFactor,
        string precision
    )
    {
        // What the user chose enters, and not what was planned from it, which another version may do differently.
        double chosen = schedule.FixedGenerations ?? lagFactor;
        StreamKey key = Stem(point, seed, protocol).With(chosen).With(precision);
        foreach (ulong word in Words(schedule))
        {
            key = key.With(word);
        }

        return key.Value.ToString("x16", CultureInfo.InvariantCulture);
    }

    /// <summary>The lag factor that went into an id. Format 1 keeps it nowhere else.</summary>
    public static double LagFactor(
        string id,
        SweepPoint point,
        ulong seed,
        ProtocolDefinition protocol,
        Schedule schedule,
        string precision
    )
    {
        if (schedule.Lag is null)
        {
            return 1;
        }

        var key = new StreamKey(ulong.Parse(id, NumberStyles.HexNumber, CultureInfo.InvariantCulture));
        foreach (ulong word in Words(schedule).Reverse())
        {
            key = key.Without(word);
        }

        return BitConverter.UInt64BitsToDouble(Stem(point, seed, protocol).WordTo(key.Without(precision)));
    }

    private static IEnumerable<ulong> Words(Schedule schedule) =>
        schedule.Keys().Select(key => Convert.ToUInt64(key.Value, CultureInfo.InvariantCulture));

    private static StreamKey Stem(SweepPoint point, ulong seed, ProtocolDefinition protocol) =>
        point.Key(seed).With((ulong)protocol.Id);
}
