using Specialized.Numerics.Sampling;

namespace Specialized.Verification.Domain;

/// <summary>Draws a point's settings. Numbers have three digits, so that a command can repeat the point.</summary>
internal sealed class Dice(StreamKey key)
{
    private readonly RandomStream _random = new(key);

    public bool Happens(double probability) => _random.NextUniform() < probability;

    public T OneOf<T>(T[] choices) => choices[(int)(_random.NextUniform() * choices.Length)];

    public double Even(double from, double to) => Text.Rounded(from + (to - from) * _random.NextUniform(), 3);

    public double Logarithmic(double from, double to) =>
        Text.Rounded(from * Math.Pow(to / from, _random.NextUniform()), 3);

    public Offspring Offspring() =>
        Happens(0.5) ? Specialized.Offspring.Poisson : Specialized.Offspring.NegativeBinomial(Logarithmic(0.1, 1000));

    public DispersalKernel Kernel()
    {
        double[] weights = [.. Enumerable.Range(0, OneOf([2, 3, 4, 6])).Select(_ => Math.Ceiling(Even(0, 8)))];
        double deviation = Logarithmic(0.3, 5);
        return OneOf([
            DispersalKernel.Nearest,
            DispersalKernel.Gaussian(deviation),
            DispersalKernel.Laplace(deviation),
            DispersalKernel.OfDistances([.. weights.Select(weight => Text.Rounded(weight / weights.Sum(), 8))]),
        ]);
    }
}
