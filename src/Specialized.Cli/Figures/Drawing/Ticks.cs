using System.Globalization;

namespace Specialized.Cli.Figures.Drawing;

/// <summary>Round values to mark on an axis, and their labels.</summary>
internal static class Ticks
{
    public static (double Value, string Label)[] Linear(double low, double high, int most)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10((high - low) / most)));
        double step = unit * ((double[])[1, 2, 5, 10, 20]).First(factor => (high - low) / (factor * unit) <= most);
        double first = Math.Ceiling(low / step - 1e-9);
        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        double[] values =
        [
            .. Enumerable
                .Range(0, most + 1)
                .Select(i => (first + i) * step + 0.0)
                .Where(value => value <= high + 1e-9 * step),
        ];
        return
        [
            .. values.Select(value =>
                (value, size is >= 2e-3 and < 1e5 || value == 0 ? Decimal(value) : Scientific(value))
            ),
        ];
    }

    /// <summary>Powers of ten. An axis that holds fewer than two gets values between them as well.</summary>
    public static (double Value, string Label)[] Log(double low, double high, int most)
    {
        double[] decades = Multiples(low, high, [1]);
        double[] between = Multiples(low, high, [1, 2, 5]);
        int stride = decades.Length / (most + 2) + 1;
        if (decades.Length >= 2)
        {
            return
            [
                .. decades
                    .Where(value => Math.Round(Math.Log10(value)) % stride == 0)
                    .Select(value => (value, Scientific(value))),
            ];
        }

        return between.Length >= 3
            ? [.. between.Select(value => (value, low >= 2e-3 && high < 1e3 ? Decimal(value) : Scientific(value)))]
            : Linear(low, high, most - 1);
    }

    public static double[] Multiples(double low, double high, int[] factors) =>
        [
            .. from power in Enumerable.Range(
                (int)Math.Floor(Math.Log10(low)),
                (int)(Math.Log10(high) - Math.Log10(low)) + 2
            )
            from factor in factors
            let value = factor * Math.Pow(10, power)
            where value >= low * (1 - 1e-9) && value <= high * (1 + 1e-9)
            select value,
        ];

    private static string Decimal(double value) =>
        value.ToString("0.############", CultureInfo.InvariantCulture).Replace('-', '−');

    private static string Scientific(double value)
    {
        string[] parts = value.ToString("0.##########e0", CultureInfo.InvariantCulture).Replace('-', '−').Split('e');
        return parts[0] == "1" ? $"10^{{{parts[1]}}}" : $"{parts[0]}×10^{{{parts[1]}}}";
    }
}
