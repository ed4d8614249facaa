using MathNet.Numerics;
using Specialized.Numerics.Sampling;

namespace Specialized;

/// <summary>
/// Where an individual goes that leaves its patch. Both directions are equally likely. A continuous kernel gives each
/// displacement the probability of its unit cell, 0 included.
/// </summary>
public sealed record DispersalKernel
{
    private const double LeastDeviation = 0.1;
    private const double MostDeviation = 50;
    private const int LongestList = 1000;

    /// <summary>A longer list is not written out in tables and messages.</summary>
    private const int LongestName = 60;

    /// <summary>A list's sum may miss 1 by what writing it with a few digits does.</summary>
    private const double SumTolerance = 1e-6;

    private readonly string _name;
    private readonly Func<int, double> _tail;

    private DispersalKernel(string name, Func<int, double> tail)
    {
        _name = name;
        _tail = tail;
    }

    /// <summary>To one of the two neighbouring patches.</summary>
    public static DispersalKernel Nearest { get; } =
        new("nearest", distance => distance == 1 ? 1 : 0) { IsBounded = true };

    /// <summary>As it is written, or for a long list its reach and a checksum, such as "list-100-3fa2c1".</summary>
    internal string ShortName =>
        _name.Length <= LongestName
            ? _name
            : field ??= Text.Invariant($"list-{Reach(0)}-{StreamKey.FromSeed(0).With(_name).Value >> 40:x6}");

    /// <summary>Whether there is a distance beyond which nobody goes.</summary>
    internal bool IsBounded { get; private init; }

    /// <summary>
    /// The ratio of each distance's probability to that of the one before, from 1 on, if it is constant.
    /// </summary>
    internal double? GeometricRatio { get; private init; }

    /// <summary>A normal distribution, with its standard deviation in patches.</summary>
    /// <exception cref="BadInputException">That is out of range.</exception>
    public static DispersalKernel Gaussian(double deviation) =>
        new(Continuous("gaussian", deviation), distance =>
            SpecialFunctions.Erfc((distance - 0.5) / (deviation * Constants.Sqrt2))
        );

    /// <summary>Exponential tails on both sides, with the standard deviation in patches.</summary>
    /// <exception cref="BadInputException">That is out of range.</exception>
    public static DispersalKernel Laplace(double deviation)
    {
        double decay = Constants.Sqrt2 / deviation;
        return new(Continuous("laplace", deviation), distance => Math.Exp(-decay * (distance - 0.5)))
        {
            GeometricRatio = Math.Exp(-decay),
        };
    }

    /// <summary>The probabilities of the distances 0, 1, 2 and so on.</summary>
    /// <exception cref="BadInputException">One is negative, they do not sum to 1, or nobody moves.</exception>
    public static DispersalKernel OfDistances(params double[] probabilities)
    {
        if (probabilities.Length > LongestList + 1)
        {
            throw Text.BadInput($"A dispersal kernel can reach {LongestList} patches, not {probabilities.Length - 1}.");
        }

        if (!probabilities.All(probability => probability >= 0))
        {
            throw Text.BadInput($"A dispersal kernel's probabilities cannot be negative, as {probabilities.Min()} is.");
        }

        double sum = probabilities.Sum();
        if (!(Math.Abs(sum - 1) <= SumTolerance))
        {
            throw Text.BadInput($"A dispersal kernel's probabilities must sum to 1, not to {sum:G9}.");
        }

        double[] reached = probabilities[..(Array.FindLastIndex(probabilities, probability => probability > 0) + 1)];
        if (reached.Length == 1)
        {
            throw Text.BadInput(
                $"With this dispersal kernel nobody moves: its first probability is that of the distance 0."
            );
        }

        double[] tails = [.. reached.Select((_, distance) => reached[distance..].Sum() / sum)];

        // Adding zero turns −0 into +0.
        string name = string.Join(',', reached.Select(probability => Text.Invariant($"{probability + 0.0}")));
        return new(name, tails.ElementAtOrDefault) { IsBounded = true };
    }

    /// <inheritdoc/>
    public bool Equals(DispersalKernel? other) => _name == other?._name;

    /// <inheritdoc/>
    public override int GetHashCode() => _name.GetHashCode(StringComparison.Ordinal);

    /// <summary>As it is written on the command line.</summary>
    public override string ToString() => _name;

    /// <summary>The probability of going this far or further.</summary>
    internal double Tail(int distance) => distance == 0 ? 1 : _tail(distance);

    /// <summary>The least distance beyond which no more than this probability lies. It is at least 1.</summary>
    internal int Reach(double cut)
    {
        int reach = 1;
        while (Tail(reach + 1) > (IsBounded ? 0 : cut))
        {
            reach++;
        }

        return reach;
    }

    private static string Continuous(string name, double deviation) =>
        deviation is >= LeastDeviation and <= MostDeviation
            ? Text.Invariant($"{name}:{deviation}")
            : throw Text.BadInput(
                $"The standard deviation of a {name} kernel must lie between {LeastDeviation} and {MostDeviation} "
                    + $"patches, not {deviation}."
            );
}
