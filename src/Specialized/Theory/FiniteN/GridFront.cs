namespace Specialized.Theory.FiniteN;

/// <summary>
/// A front on an even grid in ζ. It has two fields: the density ρ, and the chance z that an individual's descendants
/// take the front over. In a tuned front z = 2Y. Both span many decades, so their logarithms are kept.
/// </summary>
/// <param name="LogDensity">ln ρ.</param>
/// <param name="LogChance">ln z.</param>
/// <param name="Middle">The node at ζ = 0, where ρ is half the bulk density.</param>
/// <param name="Spacing">In patches.</param>
/// <param name="Velocity">v.</param>
/// <param name="Defect">
/// The equations conserve ∫ρz, and their forms on a grid nearly so. This is the growth rate of z that makes up for the
/// rest. </param>
internal sealed record GridFront(
    double[] LogDensity,
    double[] LogChance,
    int Middle,
    double Spacing,
    double Velocity,
    double Defect
)
{
    public int Length => LogDensity.Length;

    /// <summary>The nodes beyond the middle one.</summary>
    public int Ahead => Length - 1 - Middle;

    /// <summary>ln M, with M = 1/∫ρz.</summary>
    public double LogSize
    {
        get
        {
            double[] ancestors = LogAncestors();
            double peak = ancestors.Max();
            return -peak - Math.Log(Spacing * ancestors.Sum(log => Math.Exp(log - peak)));
        }
    }

    /// <summary>The nodes that a slope at an end is taken over.</summary>
    public required int SlopeNodes { get; init; }

    public double Zeta(int node) => (node - Middle) * Spacing;

    /// <summary>ln ρz, which is ln S but for a constant.</summary>
    public double[] LogAncestors() => [.. LogDensity.Zip(LogChance, (density, chance) => density + chance)];

    /// <summary>S, as each node's share of the ancestors.</summary>
    public double[] Ancestors()
    {
        double logSize = LogSize;
        return Array.ConvertAll(LogAncestors(), log => Spacing * Math.Exp(log + logSize));
    }

    /// <summary>The same front with more nodes, on which both fields go on exponentially.</summary>
    public GridFront Extended(int behind, int ahead) =>
        this with
        {
            LogDensity = Continued(LogDensity, behind, ahead, SlopeNodes),
            LogChance = Continued(LogChance, behind, ahead, SlopeNodes),
            Middle = Middle + behind,
        };

    /// <summary>A guess at the front that follows this one, as this one follows another.</summary>
    /// <param name="earlier">A front on the same grid, or on a part of it.</param>
    /// <param name="stride">The next step, as a share of the last.</param>
    public GridFront Onward(GridFront earlier, double stride)
    {
        int behind = Math.Max(Middle, earlier.Middle);
        int ahead = Math.Max(Ahead, earlier.Ahead);
        GridFront now = Extended(behind - Middle, ahead - Ahead);
        GridFront then = earlier.Extended(behind - earlier.Middle, ahead - earlier.Ahead);
        double Next(double value, double before) => value + stride * (value - before);
        return now with
        {
            LogDensity = [.. now.LogDensity.Zip(then.LogDensity, Next)],
            LogChance = [.. now.LogChance.Zip(then.LogChance, Next)],
        };
    }

    /// <summary>A row with straight continuations at both ends.</summary>
    /// <param name="row">The values.</param>
    /// <param name="behind">The nodes to add at the back.</param>
    /// <param name="ahead">Those to add at the tip.</param>
    /// <param name="slopeNodes">The nodes that each end's slope is taken over.</param>
    /// <param name="tipSlope">The rise from node to node at the tip, if it is known.</param>
    [System.Runtime.CompilerServices.MethodImpl(
        System.Runtime.CompilerServices.MethodImplOptions.AggressiveOptimization
    )]
    public static double[] Continued(double[] row, int behind, int ahead, int slopeNodes, double? tipSlope = null)
    {
        double[] longer = new double[behind + row.Length + ahead];
        row.CopyTo(longer, behind);
        double backward = (row[0] - row[slopeNodes]) / slopeNodes;
        for (int i = 1; i <= behind; i++)
        {
            longer[behind - i] = row[0] + i * backward;
        }

        double forward = tipSlope ?? (row[^1] - row[^(1 + slopeNodes)]) / slopeNodes;
        for (int i = 1; i <= ahead; i++)
        {
            longer[behind + row.Length - 1 + i] = row[^1] + i * forward;
        }

        return longer;
    }
}
