namespace Specialized.Protocols.Rates;

/// <summary>
/// The part of a front's position X that is periodic in its place between two patches. A sharp front advances in
/// surges, which do not fall with N and would pass for wandering. X less its wobble advances evenly.
/// </summary>
/// <param name="coefficients">Those of cos 2πX, sin 2πX, cos 4πX, sin 4πX and so on.</param>
internal sealed class Wobble(double[] coefficients)
{
    public static Wobble None { get; } = new([]);

    public int Harmonics => coefficients.Length / 2;

    /// <summary>
    /// The share of the increments' variance that is still periodic, because the fit could not follow it.
    /// </summary>
    public double UnexplainedShare { get; init; }

    /// <summary>Fills <paramref name="terms"/> with cos 2πX, sin 2πX, cos 4πX, sin 4πX and so on.</summary>
    public static void FourierTerms(double position, Span<double> terms)
    {
        (double firstSine, double firstCosine) = Math.SinCos(Math.Tau * (position - Math.Floor(position)));
        double cosine = firstCosine;
        double sine = firstSine;
        for (int i = 0; i < terms.Length; i += 2)
        {
            terms[i] = cosine;
            terms[i + 1] = sine;
            cosine = terms[i] * firstCosine - terms[i + 1] * firstSine;
            sine = terms[i + 1] * firstCosine + terms[i] * firstSine;
        }
    }

    /// <summary>The position without its wobble.</summary>
    public double Even(double position)
    {
        if (coefficients.Length == 0)
        {
            return position;
        }

        Span<double> terms = stackalloc double[coefficients.Length];
        FourierTerms(position, terms);
        double wobble = 0;
        for (int i = 0; i < terms.Length; i++)
        {
            wobble += coefficients[i] * terms[i];
        }

        return position - wobble;
    }

    public double[] Even(double[] positions) =>
        coefficients.Length == 0 ? positions : Array.ConvertAll(positions, Even);
}
