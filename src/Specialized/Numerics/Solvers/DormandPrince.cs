using System.Runtime.CompilerServices;

namespace Specialized.Numerics.Solvers;

/// <summary>The adaptive Runge-Kutta 5(4) pair of Dormand and Prince. MathNet.Numerics has fixed steps only.</summary>
internal static class DormandPrince
{
    private const int MostSteps = 2_000_000;

    /// <summary>As a share of the whole range.</summary>
    private const double ShortestStep = 1e-14;

    /// <summary>
    /// No step is short enough to make a jump in the equations smooth. The shortest may cross one with this many times
    /// the tolerance.
    /// </summary>
    private const double JumpError = 1e4;

    // The usual control of the step (Hairer, Nørsett and Wanner, section II.4): a margin, and limits on its change.
    private const double Safety = 0.9;
    private const double MostShrinking = 0.2;
    private const double MostGrowth = 4;

    private static readonly double[] Nodes = [0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1];
    private static readonly double[] ErrorWeights =
    [
        71.0 / 57600,
        0,
        -71.0 / 16695,
        71.0 / 1920,
        -17253.0 / 339200,
        22.0 / 525,
        -1.0 / 40,
    ];
    private static readonly double[][] Weights =
    [
        [],
        [1.0 / 5],
        [3.0 / 40, 9.0 / 40],
        [44.0 / 45, -56.0 / 15, 32.0 / 9],
        [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729],
        [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656],
        [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84],
    ];

    public delegate void Equations(double time, double[] state, double[] rates);

    /// <summary>Sees the start and every step. Returning false ends the integration.</summary>
    public delegate bool Observer(double time, double[] state, double[] rates);

    /// <summary>
    /// Advances <paramref name="state"/> in place, keeping each step's error below tolerance × (|value| + floor).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Integrate(
        Equations equations,
        double[] state,
        double from,
        double to,
        double tolerance,
        double floor,
        double longestStep,
        Observer? observer = null
    )
    {
        double[][] rates = [.. Nodes.Select(_ => new double[state.Length])];
        double[] trial = new double[state.Length];
        double time = from;
        double step = longestStep / 16;
        double shortestStep = ShortestStep * Math.Abs(to - from);
        equations(time, state, rates[0]);
        bool going = observer?.Invoke(time, state, rates[0]) ?? true;
        for (int count = 0; going && time != to; count++)
        {
            bool last = step >= Math.Abs(to - time);
            double h = last ? to - time : Math.CopySign(step, to - from);
            Attempt(equations, time, h, state, trial, rates);
            double error = Error(h, state, rates, tolerance, floor);
            bool isShortest = step <= shortestStep;
            bool isAccepted = error <= 1 || (isShortest && error < JumpError);
            if ((isShortest && !isAccepted) || count >= MostSteps)
            {
                throw new ConvergenceException(
                    "The differential equations of this model could not be integrated to the accuracy needed."
                );
            }

            if (isAccepted)
            {
                time = last ? to : time + h;
                trial.CopyTo(state, 0);

                // The last stage is at the new state, so it is the next step's first.
                (rates[0], rates[^1]) = (rates[^1], rates[0]);
                going = observer?.Invoke(time, state, rates[0]) ?? true;
            }

            step = Math.Clamp(Math.Abs(h) * StepFactor(error), shortestStep, longestStep);
        }
    }

    /// <summary>Fills the rates of all later stages, and leaves the new state in <paramref name="trial"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Attempt(
        Equations equations,
        double time,
        double h,
        double[] state,
        double[] trial,
        double[][] rates
    )
    {
        for (int stage = 1; stage < Nodes.Length; stage++)
        {
            for (int i = 0; i < state.Length; i++)
            {
                trial[i] = state[i] + h * Combine(Weights[stage], rates, i);
            }

            equations(time + Nodes[stage] * h, trial, rates[stage]);
        }
    }

    /// <summary>The largest error of a component, in units of what it is allowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Error(double h, double[] state, double[][] rates, double tolerance, double floor)
    {
        double error = 0;
        for (int i = 0; i < state.Length; i++)
        {
            double allowed = tolerance * (Math.Abs(state[i]) + floor);
            error = Math.Max(error, Math.Abs(h * Combine(ErrorWeights, rates, i)) / allowed);
        }

        return error;
    }

    /// <summary>The error goes as the fifth power of the step.</summary>
    private static double StepFactor(double error) =>
        double.IsNaN(error) ? MostShrinking : Math.Clamp(Safety * Math.Pow(error, -1.0 / 5), MostShrinking, MostGrowth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Combine(double[] weights, double[][] rates, int component)
    {
        double sum = 0;
        for (int stage = 0; stage < weights.Length; stage++)
        {
            sum += weights[stage] * rates[stage][component];
        }

        return sum;
    }
}
