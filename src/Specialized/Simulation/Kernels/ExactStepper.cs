using Specialized.Numerics.Sampling;

namespace Specialized.Simulation.Kernels;

/// <summary>
/// The model written out plainly, patch by patch, with an exact sampler. The other kernels are checked against it.
/// </summary>
internal sealed unsafe class ExactStepper(Habitat habitat) : Stepper<double>(habitat)
{
    protected override void Step(ReadOnlySpan<Window<double>> windows)
    {
        foreach (Window<double> window in windows)
        {
            double* total = window.Total;
            double* first = window.First;
            double firstOnLeft = first[-1];
            for (int x = 0; x < window.To; x++)
            {
                (double Left, double Here, double Right) leaving = (
                    Leaving(total[x - 1]),
                    Leaving(total[x]),
                    Leaving(total[x + 1])
                );
                double inflow = Inflow(leaving, total[x - 1], total[x], total[x + 1]);
                double n = total[x] + inflow;
                double next = window.NextTotal[x] = NextTotal(window.Random, total[x], inflow);
                if (window.IsPolymorphic)
                {
                    double n1 = first[x] + Inflow(leaving, firstOnLeft, first[x], first[x + 1]);
                    double n2 =
                        total[x]
                        - first[x]
                        + Inflow(leaving, total[x - 1] - firstOnLeft, total[x] - first[x], total[x + 1] - first[x + 1]);
                    firstOnLeft = first[x];

                    // A multinomial over two genotypes and vacancies is a binomial for the total, then one within it.
                    first[x] = next == 0 ? 0 : ExactBinomial.Draw(window.Random, next, n1 / n, n2 / n);
                }
            }
        }
    }

    private double Leaving(double count) => Habitat.Point.Growth.Dispersal(count / Habitat.Capacity);

    private double Inflow((double Left, double Here, double Right) factors, double left, double here, double right) =>
        Habitat.Point.Migration
        / 2
        * (left * factors.Left - here * factors.Here + (right * factors.Right - here * factors.Here));

    private double NextTotal(RandomStream random, double count, double inflow)
    {
        double capacity = Habitat.Capacity;
        double n = count + inflow;
        double vacancies = capacity - count - inflow;
        double rate = vacancies == 0 && Habitat.Survey.FullStaysFull ? 0 : Habitat.Point.Growth.Rate(n / capacity);
        if (!double.IsFinite(rate))
        {
            return double.NaN;
        }

        // The expected count is n/(1 − r). Keeping the gain apart keeps its digits at N = 1e12.
        double gain = n * rate / (1 - rate);
        return Habitat.Point.Front == FrontRule.Deterministic
            ? Math.Clamp(count + Math.Floor(inflow + gain), 0, capacity)
            : ExactBinomial.Draw(random, capacity, (n + gain) / capacity, (vacancies - gain) / capacity);
    }
}
