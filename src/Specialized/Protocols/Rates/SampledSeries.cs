using System.Runtime.InteropServices;
using Specialized.Protocols.Planning;

namespace Specialized.Protocols.Rates;

/// <summary>
/// What one replicate recorded, at each of its sample times. One that stopped early has fewer samples.
/// </summary>
/// <param name="Position">X.</param>
/// <param name="Heterozygosity">The H that its protocol samples.</param>
/// <param name="Second">What its schedule records beside that H. It may be empty.</param>
internal sealed record SampledSeries(double[] Position, double[] Heterozygosity, double[] Second) : IObservations
{
    /// <summary>Before the number of samples, this announces the third series. Format 1 has only two.</summary>
    private const int ThreeSeriesFollow = -2;

    /// <summary>In the very first place, this announces the advances, after which the rest follows as usual.</summary>
    private const int AdvancesFollow = -3;

    /// <summary>Each sample's <see cref="SampleSchedule.ExpectedAdvance"/>. It is empty if none is taken.</summary>
    public double[] Advance { get; init; } = [];

    public static SampledSeries Read(BinaryReader reader)
    {
        double[] Next(int length)
        {
            double[] series = new double[length];
            reader.ReadExactly(MemoryMarshal.AsBytes(series.AsSpan()));
            return series;
        }

        int first = reader.ReadInt32();
        if (first == AdvancesFollow)
        {
            double[] advance = Next(reader.ReadInt32());
            return Read(reader) with { Advance = advance };
        }

        bool hasThree = first == ThreeSeriesFollow;
        int samples = hasThree ? reader.ReadInt32() : first;
        return new(Next(samples), Next(samples), Next(hasThree ? samples : 0));
    }

    public void Write(BinaryWriter writer)
    {
        if (Advance.Length > 0)
        {
            writer.Write(AdvancesFollow);
            writer.Write(Advance.Length);
            writer.Write(MemoryMarshal.AsBytes(Advance.AsSpan()));
        }

        if (Second.Length > 0)
        {
            writer.Write(ThreeSeriesFollow);
        }

        writer.Write(Position.Length);
        writer.Write(MemoryMarshal.AsBytes(Position.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(Heterozygosity.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(Second.AsSpan()));
    }

    /// <summary>With the times of this replicate of the plan.</summary>
    public Samples Timed(PointPlan plan, int replicate) =>
        new(SampleSchedule.Of(plan).Times(plan, replicate), Position, Heterozygosity, Second) { Advance = Advance };
}
