namespace Specialized.Protocols.Genealogies;

/// <summary>
/// The Beta(2 − a, a) coalescent, in units of its pair time: Kingman's at a = 2, and Bolthausen and Sznitman's at a =
/// 1.
/// </summary>
internal static class BetaCoalescent
{
    public static double TripleToPairRatio(double a) => (1 + 1.5 * a) / (1 + a);

    /// <summary>The expected lengths of the branches above 1, 2, … n − 1 leaves, as shares of their sum.</summary>
    public static double[] Spectrum(int sample, double a)
    {
        // The first merger turns j of n lineages into one, which is equally likely to be any leaf of the smaller tree.
        double[][] lengths = [.. Enumerable.Range(0, sample + 1).Select(n => new double[n + 1])];
        double pairRate = 1;
        for (int n = 2; n <= sample; n++)
        {
            double[] own = lengths[n];
            double rate = pairRate * n * (n - 1) / 2;
            double total = 0;
            own[1] = n;
            for (int j = 2; j <= n && rate > 0; j++)
            {
                int left = n - j + 1;
                double[] smaller = lengths[left];
                for (int b = 1; b < left; b++)
                {
                    double share = rate / left * smaller[b];
                    own[b] += share * (left - b);
                    own[b + j - 1] += share * b;
                }

                total += rate;
                rate *= j == n ? 0 : (n - j) * (j - a) / ((j + 1) * (n - j - 1 + a));
            }

            lengths[n] = [.. own.Select(length => length / total)];
            pairRate *= (n - 2 + a) / n;
        }

        double sum = lengths[sample].Sum();
        return [.. lengths[sample][1..sample].Select(length => length / sum)];
    }
}
