using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using Specialized.Numerics.Lanes;
using Doubles = System.Numerics.Vector<double>;

namespace Specialized.Protocols.Rates;

/// <summary>A front's positions at two times that are <paramref name="Generations"/> apart.</summary>
internal readonly record struct Increment(double From, double To, double Generations);

/// <summary>
/// Finds the <see cref="Wobble"/> g from measured increments alone, so it needs no model. It asks that the place where
/// an increment starts must not predict the advance of X − g(X):
///
///     Σ ψ(X_from)·[X_to − g(X_to) − X_from + g(X_from) − v·T] = 0,   for ψ = 1 and each Fourier term of g.
///
/// X − g(X) − v·t is then a martingale, whose variance grows as 2·D_f·t. Least squares would not do: it could lower the
/// variance by flattening X wherever the front was seen.
/// </summary>
internal sealed class WobbleFit
{
    /// <summary>A harmonic's χ², of two degrees of freedom, passes this by chance once in 270,000.</summary>
    private const double Significant = 25;

    /// <summary>The harmonics that are searched at least, beyond those that are in the fit.</summary>
    private const int LookAhead = 4;

    /// <summary>
    /// The error of a harmonic's slope before any data. It holds those at zero that the data do not fix.
    /// </summary>
    private const double PriorSlope = 1;

    /// <summary>
    /// Where no position was seen, a gap may span this much of the shortest period. More would fit the noise.
    /// </summary>
    private const double WidestGap = 0.8;

    /// <summary>Fewer increments than this for each harmonic would fit the noise too.</summary>
    private const int IncrementsPerHarmonic = 20;

    /// <summary>The numbers of harmonics that are tried. A front that is all but pinned needs the most.</summary>
    private static readonly int[] Sizes = [1, 2, 3, 4, 6, 8, 11, 15, 20, 27, 36, 48, 64];

    private readonly Increment[] _increments;

    private WobbleFit(Increment[] increments) => _increments = increments;

    /// <summary>
    /// Adds harmonics for as long as the next ones stand out from the noise. A smooth front gets none.
    /// </summary>
    public static Wobble Of(Increment[] increments)
    {
        if (increments.Length < IncrementsPerHarmonic)
        {
            return Wobble.None;
        }

        var fit = new WobbleFit(increments);
        double mostHarmonics = Math.Min(WidestGap / fit.LargestGap(), increments.Length / IncrementsPerHarmonic);
        double[] coefficients = [];
        double[] residuals = fit.Residuals(Wobble.None);
        double signal = fit.Signal(residuals, fitted: 0);
        foreach (int harmonics in Sizes)
        {
            if (signal == 0 || harmonics > mostHarmonics)
            {
                break;
            }

            coefficients = fit.Solve(harmonics, RootMeanSquare(residuals));
            residuals = fit.Residuals(new Wobble(coefficients));
            signal = fit.Signal(residuals, harmonics);
        }

        return new Wobble(coefficients) { UnexplainedShare = signal / increments.Length };
    }

    private static double RootMeanSquare(double[] values) => Math.Sqrt(values.Average(value => value * value));

    /// <summary>target += factor × source.</summary>
    [MethodImpl(Jit.Inline)]
    private static void AddMultiple(double[] target, double factor, double[] source)
    {
        int i = 0;
        for (; i + Doubles.Count <= target.Length; i += Doubles.Count)
        {
            var sum = new Doubles(target, i) + factor * new Doubles(source, i);
            sum.CopyTo(target, i);
        }

        for (; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>The longest stretch between two patches in which no increment starts.</summary>
    private double LargestGap()
    {
        double[] places = [.. _increments.Select(increment => increment.From - Math.Floor(increment.From)).Order()];
        double gap = places[0] + 1 - places[^1];
        for (int i = 1; i < places.Length; i++)
        {
            gap = Math.Max(gap, places[i] - places[i - 1]);
        }

        return gap;
    }

    /// <summary>Each advance without the wobble, less that at the mean speed.</summary>
    private double[] Residuals(Wobble wobble)
    {
        double[] advances = Array.ConvertAll(_increments, step => wobble.Even(step.To) - wobble.Even(step.From));
        double velocity = advances.Sum() / _increments.Sum(step => step.Generations);
        return [.. advances.Zip(_increments, (advance, step) => advance - velocity * step.Generations)];
    }

    /// <summary>The summed χ² of the next harmonics, counting only those that are significant.</summary>
    [MethodImpl(Jit.Pass)]
    private double Signal(double[] residuals, int fitted)
    {
        int searched = fitted + Math.Max(fitted, LookAhead);
        double[] terms = new double[2 * searched];
        double[] moments = new double[terms.Length];
        double squares = 0;
        for (int i = 0; i < residuals.Length; i++)
        {
            Wobble.FourierTerms(_increments[i].From, terms);
            AddMultiple(moments, residuals[i], terms);
            squares += residuals[i] * residuals[i];
        }

        double signal = 0;
        for (int i = 2 * fitted; i < moments.Length; i += 2)
        {
            // By chance, each of the two moments has the variance squares/2.
            double chiSquared = (moments[i] * moments[i] + moments[i + 1] * moments[i + 1]) / (squares / 2);
            signal += chiSquared > Significant ? chiSquared : 0;
        }

        return signal;
    }

    /// <summary>The wobble's coefficients, from the conditions and the prior, each in units of its error.</summary>
    /// <param name="harmonics">How many there are.</param>
    /// <param name="noise">About the standard deviation of an increment.</param>
    private double[] Solve(int harmonics, double noise)
    {
        int terms = 2 * harmonics;
        double[][] conditions = Conditions(terms);
        double conditionError = noise * Math.Sqrt(_increments.Length / 2.0);
        Matrix<double> system = Matrix<double>.Build.Dense(conditions.Length + terms, terms + 1);
        double[] goals = new double[system.RowCount];
        for (int row = 0; row < conditions.Length; row++)
        {
            system.SetRow(row, Array.ConvertAll(conditions[row][..^1], sum => sum / conditionError));
            goals[row] = conditions[row][^1] / conditionError;
        }

        for (int term = 0; term < terms; term++)
        {
            int harmonic = term / 2 + 1;
            system[conditions.Length + term, term] = Math.Tau * harmonic / PriorSlope;
        }

        return system.QR().Solve(CreateVector.Dense(goals)).ToArray()[..terms];
    }

    /// <summary>
    /// A row for each ψ, with the sums of ψ times: each term's change, the duration, and the advance.
    /// </summary>
    [MethodImpl(Jit.Pass)]
    private double[][] Conditions(int terms)
    {
        double[][] rows = [.. Enumerable.Range(0, terms + 1).Select(_ => new double[terms + 2])];
        double[] atStart = new double[terms + 1];
        double[] changes = new double[terms + 2];
        atStart[terms] = 1;

        // The mean speed is taken off first, so that the sums keep the digits of a tiny noise.
        double velocity = _increments.Sum(step => step.To - step.From) / _increments.Sum(step => step.Generations);
        foreach (Increment step in _increments)
        {
            Wobble.FourierTerms(step.From, atStart.AsSpan(0, terms));
            Wobble.FourierTerms(step.To, changes.AsSpan(0, terms));
            for (int term = 0; term < terms; term++)
            {
                changes[term] -= atStart[term];
            }

            changes[terms] = step.Generations;
            changes[terms + 1] = step.To - step.From - velocity * step.Generations;
            for (int row = 0; row < rows.Length; row++)
            {
                AddMultiple(rows[row], atStart[row], changes);
            }
        }

        return rows;
    }
}
