using Specialized.LifeCycles;
using Specialized.Numerics.Solvers;

namespace Specialized.Theory.Lattice;

/// <summary>Finds a lattice front's decay rate k: the one at which the front moves as fast as its own tail.</summary>
internal static class DecaySearch
{
    /// <param name="dispersion">The speed of the tail at each k.</param>
    /// <param name="mismatchAt">How much faster than that the front is, if its tail is continued with k.</param>
    /// <param name="guess">Where to start if sparse populations do not grow.</param>
    /// <param name="accuracy">That of the speeds.</param>
    /// <returns>Null if the front is pulled.</returns>
    public static double? Pushed(Dispersion dispersion, Func<double, double> mismatchAt, double guess, double accuracy)
    {
        const int MostRounds = 6;
        const double FastConvergence = 0.02;
        const double DecayAccuracy = 2e-9;

        double k = dispersion.SlowestDecay ?? guess;
        double mismatch = mismatchAt(k);
        double tolerance = 5 * accuracy;
        if (dispersion.SlowestDecay is not null && mismatch <= tolerance)
        {
            return null;
        }

        // The tail barely matters to a well-pushed front, so taking k from the measured speed converges at once.
        // If it overshoots instead, it has bracketed the root.
        (double Low, double High) bracket = (double.NaN, double.NaN);
        void Narrow() => bracket = mismatch > 0 ? (k, bracket.High) : (bracket.Low, k);
        for (int round = 0; round < MostRounds; round++)
        {
            Narrow();
            double previous = mismatch;
            k = dispersion.Decay(dispersion.Velocity(k) + mismatch);
            if (Math.Abs(previous) <= tolerance)
            {
                return k;
            }

            mismatch = mismatchAt(k);
            bool isSlow = Math.Abs(mismatch) > Math.Max(FastConvergence * Math.Abs(previous), tolerance);
            if (isSlow && mismatch * previous < 0)
            {
                Narrow();
                break;
            }
        }

        if (double.IsNaN(bracket.Low + bracket.High))
        {
            throw TooSlow();
        }

        return Roots.Find(mismatchAt, bracket.Low, bracket.High, DecayAccuracy * k, "the lattice speed");
    }

    public static ConvergenceException TooSlow() =>
        new(
            "The lattice theory is left out: its speed converges too slowly, as it does for very wide fronts "
                + "and next to the pulled boundary."
        );
}
