using Specialized.Models;
using Specialized.Numerics.Sampling;

namespace Specialized.Verification.Domain;

/// <summary>Draws points from all that the manual allows. Each depends on the seed and its own number alone.</summary>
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

    /// <summary>It may be a point that is refused, as when its rates break p₁ + p₂ ≤ 1.</summary>
    public SweepPoint Draw(int index)
    {
        var random = new RandomStream(StreamKey.FromSeed(seed).With("domain").With((ulong)index));
        double Even(double from, double to) => Text.Rounded(from + (to - from) * random.NextUniform(), 3);
        double Logarithmic(double from, double to) => Text.Rounded(from * Math.Pow(to / from, random.NextUniform()), 3);

        GrowthModel model = catalogue.Models[(int)(random.NextUniform() * catalogue.Models.Count)];
        double rate = Logarithmic(SlowestRate, FastestRate);
        double? Value(ModelParameter parameter) =>
            (model.Name, parameter.Name) switch
            {
                (_, "r0" or "g0") => rate,
                ("cooperative", "B") => Even(0, 15),
                ("cooperative-dispersal", "B") => Even(0, 4),
                ("cooperative-dispersal", "A") => Even(-0.5, 6),
                ("allee", "threshold") => Even(-1, 0.4),
                ("power-allee", "threshold") => Even(-1, 0.5),
                ("power-allee", "b") => Even(1, 4),
                ("satiation", "d") => Text.Rounded(rate * Even(0, 1.3), 3),
                ("satiation", "nstar") => Logarithmic(0.02, 0.5),
                _ => parameter.Default,
            };

        (string, double)[] values = [.. model.Parameters.Select(parameter => (parameter.Name, Value(parameter) ?? 1))];
        return new SweepPoint(model.With(values), (long)Math.Round(Logarithmic(SmallestCapacity, Limits.MaxCapacity)))
        {
            Migration = Logarithmic(LeastMigration, MostMigration),
            Front = random.NextUniform() < RicherShare ? FrontRule.Fluctuating : FrontRule.Deterministic,
            Genotypes = random.NextUniform() < RicherShare ? 2 : 1,
        };
    }
}
