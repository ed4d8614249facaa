namespace Specialized.Generators.Tests.Support;

internal static class Compare
{
    /// <summary>Exact in float32, so that both precisions take the same branches.</summary>
    public static readonly double[] Densities = [.. Enumerable.Range(0, 17).Select(i => i / 16.0)];

    /// <summary>The scalar rate has the method's own bits, and the loops agree with it to their precision.</summary>
    public static void SameAsCSharp(Build build, GrowthFunction growth)
    {
        Func<double, double> original = build.Original(growth);
        double[] doubles = Probe.Doubles(growth, Densities);
        double[] singles = Probe.Singles(growth, Densities);
        foreach ((int i, double rho) in Densities.Index())
        {
            double expected = original(rho);
            string context = $"{growth.Model.Formula} at {rho}";
            Assert.True(
                Probe.Bits(expected) == Probe.Bits(growth.Rate(rho)),
                $"{context}: {growth.Rate(rho)}, not {expected}"
            );
            Close(expected, doubles[i], 1e-14, context);
            Close(expected, singles[i], 5e-6, context);
        }
    }

    /// <summary>The tolerance is absolute below 1 and relative above. What is not finite must match exactly.</summary>
    public static void Close(double expected, double actual, double tolerance, string context) =>
        Assert.True(
            double.IsFinite(expected)
                ? Math.Abs(actual - expected) <= tolerance * Math.Max(1, Math.Abs(expected))
                : expected.Equals(actual),
            $"{context}: {actual}, not {expected}"
        );
}
