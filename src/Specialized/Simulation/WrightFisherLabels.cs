using Specialized.LifeCycles;
using Specialized.Numerics.Sampling;

namespace Specialized.Simulation;

/// <summary>The paper's life cycle for any number of labels, written out plainly with the exact sampler.</summary>
internal sealed class WrightFisherLabels(WrightFisherHabitat habitat) : ILabelStepper
{
    private readonly Stencil _stencil = habitat.LifeCycle.Stencil;

    // d of each patch, and for each label the individuals of those after it.
    private double[] _factors = [];
    private double[] _later = [];

    public Fate Step(RandomStream random, IReadOnlyList<double[]> labels, double[] total, int end)
    {
        _factors = _factors.Length < total.Length ? new double[total.Length] : _factors;
        _later = _later.Length < labels.Count ? new double[labels.Count] : _later;
        for (int i = 0; i <= end + 1; i++)
        {
            _factors[i] = habitat.Point.Growth.Dispersal(total[i] / habitat.Capacity);
        }

        double[][] rows = [.. labels];
        foreach (double[] counts in rows)
        {
            Migrate(counts, end);
        }

        // The floor rule needs a patch's inflow apart from its whole count, to keep its digits.
        double leftMovers = total[0] * _factors[0];
        for (int i = 1; i <= end; i++)
        {
            double movers = total[i] * _factors[i];
            double inflow = _stencil.Inflow(leftMovers, movers, total[i + 1] * _factors[i + 1]);
            total[i] = habitat.NextCount(random, total[i], inflow);
            if (double.IsNaN(total[i]))
            {
                return Fate.RateNotFinite;
            }

            ShareOut(random, rows, i, total[i]);
            leftMovers = movers;
        }

        return Fate.Running;
    }

    private void Migrate(double[] counts, int end)
    {
        double left = counts[0] * _factors[0];
        double here = counts[1] * _factors[1];
        for (int i = 1; i <= end; i++)
        {
            double right = counts[i + 1] * _factors[i + 1];
            counts[i] += _stencil.Inflow(left, here, right);
            left = here;
            here = right;
        }
    }

    /// <summary>
    /// The rest of a patch's multinomial draw: each label in turn, among the individuals that are left.
    /// </summary>
    private void ShareOut(RandomStream random, double[][] labels, int i, double remaining)
    {
        // Summed from the far end, so that the last label present takes exactly what remains.
        double sum = 0;
        for (int j = labels.Length - 1; j >= 0; j--)
        {
            _later[j] = sum;
            sum += labels[j][i];
        }

        for (int j = 0; j < labels.Length; j++)
        {
            double[] counts = labels[j];
            double own = counts[i];
            double others = _later[j];
            counts[i] =
                own == 0 ? 0 : ExactBinomial.Draw(random, remaining, own / (own + others), others / (own + others));
            remaining -= counts[i];
        }
    }
}
