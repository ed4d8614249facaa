using Specialized.Models;
using Specialized.Numerics.Sampling;

namespace Specialized.Verification.Domain;

/// <summary>Draws points of the built-in models. Each depends on the seed and its own number alone.</summary>
internal sealed class DomainSampler(ModelCatalogue catalogue, ulong seed)
{
    private const double SlowestRate = 0.003;
    private const double FastestRate = 0.5;
    private const double LeastMigration = 0.01;
    private const double MostMigration = 0.9;
    private const double SmallestCapacity = 10;

    /// <summary>
    /// Fluctuating fronts and two genotypes have more to compare, so they are drawn twice as often as the others.
    /// </summary>
    private const double RicherShare = 2.0 / 3;

    // The individual-based life cycle: its share of the draws, and its own ranges.
    private const double IndividualShare = 0.4;
    private const double LeastFecundity = 1.05;
    private const double MostFecundity = 20;
    private const double LargestIndividualCapacity = 1e9;

    /// <summary>It may be a point that is refused, as when its rates break p₁ + p₂ ≤ 1.</summary>
    public SweepPoint Draw(int index)
    {
        var dice = new Dice(StreamKey.FromSeed(seed).With("domain").With((ulong)index));
        return dice.Happens(IndividualShare) ? DrawIndividuals(dice) : DrawPlaces(dice);
    }

    /// <summary>The largest fecundity is R, also for a model that is written as a growth rate.</summary>
    private SweepPoint DrawIndividuals(Dice dice)
    {
        GrowthModel model = catalogue[
            dice.OneOf(["ricker", "beverton-holt", "ricker-allee", "cooperative", "allee", "cooperative-dispersal"])
        ];
        double fecundity = dice.Logarithmic(LeastFecundity, MostFecundity);
        long capacity = (long)Math.Round(dice.Logarithmic(SmallestCapacity, LargestIndividualCapacity));
        double help = model.Name == "cooperative" ? dice.Even(1, 15) : dice.Even(1, 4);
        double threshold = dice.Even(-1, 0.3);
        double Value(ModelParameter parameter) =>
            parameter.Name switch
            {
                "R" => fecundity,
                "r0" => Text.Rounded(Math.Log(fecundity) * 4 * help / Math.Pow(1 + help, 2), 3),
                "g0" => Text.Rounded(Math.Log(fecundity) * 4 / Math.Pow(1 - threshold, 2), 3),
                "B" => help,
                "threshold" => threshold,
                "A" => dice.Even(-0.3, 3),
                "a" => dice.Logarithmic(0.3, Math.Min(capacity / 5.0, 100)),
                _ => capacity,
            };

        return new SweepPoint(
            model.With([.. model.Parameters.Select(parameter => (parameter.Name, Value(parameter)))]),
            capacity
        )
        {
            Migration = dice.Logarithmic(LeastMigration, 1),
            Offspring = dice.Offspring(),
            DispersalKernel = dice.Kernel(),
            Genotypes = dice.Happens(RicherShare) ? 2 : 1,
        };
    }

    private SweepPoint DrawPlaces(Dice dice)
    {
        GrowthModel model = dice.OneOf([.. catalogue.Models.Where(each => !each.IsFecundity)]);
        double rate = dice.Logarithmic(SlowestRate, FastestRate);
        double? Value(ModelParameter parameter) =>
            (model.Name, parameter.Name) switch
            {
                (_, "r0" or "g0") => rate,
                ("cooperative", "B") => dice.Even(0, 15),
                ("cooperative-dispersal", "B") => dice.Even(0, 4),
                ("cooperative-dispersal", "A") => dice.Even(-0.5, 6),
                ("allee", "threshold") => dice.Even(-1, 0.4),
                ("power-allee", "threshold") => dice.Even(-1, 0.5),
                ("power-allee", "b") => dice.Even(1, 4),
                ("satiation", "d") => Text.Rounded(rate * dice.Even(0, 1.3), 3),
                ("satiation", "nstar") => dice.Logarithmic(0.02, 0.5),
                _ => parameter.Default,
            };

        (string, double)[] values = [.. model.Parameters.Select(parameter => (parameter.Name, Value(parameter) ?? 1))];
        return new SweepPoint(
            model.With(values),
            (long)Math.Round(dice.Logarithmic(SmallestCapacity, Limits.MaxCapacity))
        )
        {
            Migration = dice.Logarithmic(LeastMigration, MostMigration),
            Front = dice.Happens(RicherShare) ? FrontRule.Fluctuating : FrontRule.Deterministic,
            Genotypes = dice.Happens(RicherShare) ? 2 : 1,
        };
    }
}
