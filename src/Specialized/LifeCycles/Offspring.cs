namespace Specialized;

/// <summary>How the number of offspring scatters about its mean. That chooses the life cycle.</summary>
public sealed record Offspring
{
    internal const string NegativeBinomialName = "negative-binomial";

    private const double LeastShape = 0.01;
    private const double MostShape = 1e9;

    private readonly string _name;

    private Offspring(string name, double shape)
    {
        _name = name;
        Shape = shape;
    }

    /// <summary>The paper's life cycle: a patch has N places, which are filled anew in each generation.</summary>
    public static Offspring WrightFisher { get; } = new("wright-fisher", double.PositiveInfinity);

    /// <summary>Each adult leaves a Poisson number of offspring, which disperse at random.</summary>
    public static Offspring Poisson { get; } = new("poisson", double.PositiveInfinity);

    /// <summary>k, which is infinite for Poisson offspring.</summary>
    internal double Shape { get; }

    /// <summary>The same, with a negative-binomial number, whose variance is w + w²/k at the mean w.</summary>
    /// <exception cref="BadInputException">k is out of range.</exception>
    public static Offspring NegativeBinomial(double k) =>
        k is >= LeastShape and <= MostShape
            ? new(Text.Invariant($"{NegativeBinomialName}:{k}"), k)
            : throw Text.BadInput($"The k of negative-binomial offspring must lie between 0.01 and 1e9, not {k}.");

    /// <summary>As it is written on the command line.</summary>
    public override string ToString() => _name;
}
