using Specialized.Simulation;
using Specialized.Simulation.Individuals;

namespace Specialized.Protocols.Genealogies;

/// <summary>The counts of one generation. An individual's rank is the number of individuals ahead of it.</summary>
internal sealed class Census
{
    // Two empty patches follow the counts, so that a lineage's neighbours need no test.
    private const int Padding = 2;

    /// <summary>By patch of the window.</summary>
    public double[] Counts { get; private set; } = [];

    public int Patches { get; private set; }

    /// <summary>Where on the line the window starts.</summary>
    public long Shift { get; private set; }

    public double Total => Ahead(-1);

    /// <summary>Where the offspring of this generation went, if the life cycle records that.</summary>
    public Parentage Parentage { get; } = new();

    /// <summary>X within the window.</summary>
    public double Position(Habitat habitat) => habitat.PositionIn(Counts.AsSpan(0, Patches));

    public void Take(Front front)
    {
        if (Counts.Length < front.Stepped + Padding)
        {
            Counts = new double[front.Stepped + Padding + 32];
        }

        Patches = front.Stepped;
        Shift = front.CopyCounts(Counts);
        Counts.AsSpan(Patches, Padding).Clear();
    }

    /// <summary>The individuals in the patches beyond this one.</summary>
    public double Ahead(int patch)
    {
        double sum = 0;
        for (int x = Patches - 1; x > patch; x--)
        {
            sum += Counts[x];
        }

        return sum;
    }

    /// <summary>The individual of a rank below <see cref="Total"/>.</summary>
    public (int Patch, long Individual) Find(double rank)
    {
        int patch = Patches - 1;
        for (; rank >= Counts[patch]; patch--)
        {
            rank -= Counts[patch];
        }

        return (patch, (long)rank);
    }
}
