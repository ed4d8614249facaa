using Specialized.LifeCycles.Individuals;
using Specialized.Numerics.Sampling;

namespace Specialized.Simulation.Individuals;

/// <summary>
/// The individual-based life cycle written out plainly, with exact draws, for any number of labels. The vector kernels
/// are checked against it.
/// </summary>
/// <param name="habitat">The point.</param>
/// <param name="convolves">
/// Whether to draw Poisson arrivals about their means, which is the same in law and far cheaper for a wide kernel.
/// </param>
internal sealed class ExactGeneration(IndividualHabitat habitat, bool convolves) : ILabelStepper
{
    private readonly IndividualBased _cycle = habitat.LifeCycle;

    // w of each patch, the offspring that are born there, and one label's arrivals.
    private double[] _fecundities = [];
    private double[] _born = [];
    private double[] _arrivals = [];

    /// <summary>If set, it is told where the offspring go.</summary>
    public Parentage? Parentage { get; set; }

    public Fate Step(RandomStream random, IReadOnlyList<double[]> labels, double[] total, int end)
    {
        if (_born.Length < total.Length)
        {
            _fecundities = new double[total.Length];
            _born = new double[total.Length];
            _arrivals = new double[total.Length];
        }

        if (!TryFecundities(total, end))
        {
            return Fate.OutOfRange;
        }

        Array.Clear(_born);
        foreach (double[] counts in labels)
        {
            Breed(random, counts, end);
        }

        Array.Clear(total);
        foreach (double[] counts in labels)
        {
            if (!TryDisperse(random, counts, end))
            {
                return Fate.OutOfRange;
            }

            for (int i = 1; i <= end; i++)
            {
                counts[i] = convolves ? ExactBirths.Draw(random, _arrivals[i], excess: 0) : _arrivals[i];
                total[i] += counts[i];
            }
        }

        return Fate.Running;
    }

    private bool TryFecundities(double[] total, int end)
    {
        for (int i = 1; i <= end; i++)
        {
            _fecundities[i] = total[i] > 0 ? _cycle.Fecundity(total[i] / habitat.Capacity) : 0;
            if (!(_fecundities[i] * total[i] is >= 0 and <= BirthSurvey.MostCount))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Replaces the adults by their offspring.</summary>
    private void Breed(RandomStream random, double[] counts, int end)
    {
        for (int i = 1; i <= end; i++)
        {
            double mean = counts[i] * _fecundities[i];
            counts[i] = convolves ? mean : ExactBirths.Draw(random, mean, _cycle.Excess(_fecundities[i]));
            _born[i] += counts[i];
        }
    }

    private bool TryDisperse(RandomStream random, double[] offspring, int end)
    {
        Array.Clear(_arrivals);
        for (int i = 1; i <= end; i++)
        {
            if (offspring[i] == 0)
            {
                continue;
            }

            double leaving = _cycle.Leaving(_born[i] / habitat.Capacity);
            if (!(leaving is >= 0 and <= 1 + BirthSurvey.Slack))
            {
                return false;
            }

            Scatter(random, patch: i - 1, offspring[i], Math.Min(leaving, 1) * habitat.Moving);
        }

        return true;
    }

    /// <summary>The multinomial over displacements, as one binomial after another.</summary>
    private void Scatter(RandomStream random, int patch, double offspring, double moving)
    {
        double Some(double count, double share) =>
            convolves ? count * share : ExactBinomial.Draw(random, count, share, 1 - share);

        double underWay = Some(offspring, moving);
        Land(patch, 0, offspring - underWay);
        for (int distance = 1; underWay > 0; distance++)
        {
            double stopping = Some(underWay, habitat.Stopping[distance]);
            double forward = Some(stopping, 0.5);
            Land(patch, distance, forward);
            Land(patch, -distance, stopping - forward);
            underWay -= stopping;
        }
    }

    private void Land(int patch, int displacement, double count)
    {
        // Whoever would land at −1 − x lands at x.
        int target = patch + displacement;
        _arrivals[1 + (target < 0 ? -1 - target : target)] += count;
        Parentage?.Row(displacement)[patch] = count;
    }
}
