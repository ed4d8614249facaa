using System.Runtime.CompilerServices;

namespace Specialized.Numerics.Solvers;

/// <summary>The adaptive Runge-Kutta 5(4) pair of Dormand and Prince. MathNet.Numerics has fixed steps only.</summary>
internal static class DormandPrince
{
    private const int MostSteps = 2_000_000;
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
        double shortestStep = 1e-14 * Math.Abs(to - from);
        equations(time, state, rates[0]);
        bool going = observer?.Invoke(time, state, rates[0]) ?? true;
        for (int count = 0; going && time != to; count++)
        {
            bool last = step >= Math.Abs(to - time);
            double h = last ? to - time : Math.CopySign(step, to - from);
            double error = 0;
            for (int stage = 1; stage < Nodes.Length; stage++)
            {
                for (int i = 0; i < state.Length; i++)
                {
                    trial[i] = state[i] + h * Combine(Weights[stage], rates, i);
                }

                equations(time + Nodes[stage] * h, trial, rates[stage]);
            }

            for (int i = 0; i < state.Length; i++)
            {
                error = Math.Max(
                    error,
                    Math.Abs(h * Combine(ErrorWeights, rates, i)) / (tolerance * (Math.Abs(state[i]) + floor))
                );
            }

            // No step is short enough to make a jump in the equations smooth, but the shortest crosses it harmlessly.
            if (error <= 1 || (step <= shortestStep && error < 1e4))
            {
                time = last ? to : time + h;
                trial.CopyTo(state, 0);
                (rates[0], rates[^1]) = (rates[^1], rates[0]);
                going = observer?.Invoke(time, state, rates[0]) ?? true;
            }
            else if (step <= shortestStep)
            {
                count = MostSteps;
            }

            if (count >= MostSteps)
            {
                throw new ConvergenceException(
                    "The differential equations of this model could not be integrated to the accuracy needed."
                );
            }

            step = Math.Clamp(
                Math.Abs(h) * (double.IsNaN(error) ? 0.2 : Math.Clamp(0.9 * Math.Pow(error, -0.2), 0.2, 4)),
                shortestStep,
                longestStep
            );
        }
    }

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
