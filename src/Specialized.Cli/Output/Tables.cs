using System.Globalization;
using Spectre.Console;

namespace Specialized.Cli.Output;

/// <summary>Plain tables that never wrap or cut a number, on a screen or in a log.</summary>
internal static class Tables
{
    public const string Missing = "-";
    public const string ScalingNote = "~ marks a scaling with N, which may be off by a sizeable factor.";

    /// <summary>The spaces between two columns.</summary>
    private const int Gap = 2;

    /// <summary>The first <paramref name="keys"/> columns tell the rows apart.</summary>
    public static void Write(
        Terminal terminal,
        IEnumerable<string> headers,
        IEnumerable<IEnumerable<string>> rows,
        int keys = 1
    ) => Write(terminal, headers, rows, [.. Enumerable.Range(0, keys)]);

    /// <summary>
    /// A table that is wider than the screen is cut into several, which each repeat the columns
    /// <paramref name="keys"/>. If even one more column does not fit beside those, each row becomes a short list.
    /// </summary>
    public static void Write(
        Terminal terminal,
        IEnumerable<string> headers,
        IEnumerable<IEnumerable<string>> rows,
        int[] keys
    )
    {
        string[][] table =
        [
            [.. headers],
            .. rows.Select(row => row.ToArray()),
        ];
        int[] widths = [.. table[0].Select((_, column) => table.Max(row => row[column].GetCellWidth()))];
        int[] others = [.. Enumerable.Range(0, widths.Length).Except(keys)];
        bool Fits(IEnumerable<int> columns) => columns.Sum(column => widths[column] + Gap) - Gap <= terminal.Width;
        if (!others.All(column => Fits([.. keys, column])))
        {
            WriteAsLists(terminal, table);
            return;
        }

        List<int> part = [.. keys];
        foreach (int column in others)
        {
            if (widths[column] > 0 && !Fits([.. part, column]))
            {
                WriteColumns(terminal.Output, table, [.. part.Order()]);
                terminal.Output.WriteLine();
                part = [.. keys];
            }

            part.Add(column);
        }

        WriteColumns(terminal.Output, table, [.. part.Order()]);
    }

    /// <summary>
    /// The error to two digits, and the value to the same place: 0.0953981 ± 0.0000047, or (1.93 ± 0.10)e-04.
    /// </summary>
    public static string Cell(Estimate? estimate)
    {
        if (estimate is not { Error: > 0 and double error })
        {
            return Cell(estimate?.Value);
        }

        double size = Math.Max(Math.Abs(estimate.Value), error);
        int power = size is >= 0.01 and < 1e4 ? 0 : (int)Math.Floor(Math.Log10(size));
        double scale = Math.Pow(10, power);
        string format = Text.Invariant($"F{Math.Clamp(1 - (int)Math.Floor(Math.Log10(error / scale)), 0, 12)}");
        string Digits(double number) => (number / scale).ToString(format, CultureInfo.InvariantCulture);
        string pair = $"{Digits(estimate.Value)} ± {Digits(error)}";
        return power == 0 ? pair : Text.Invariant($"({pair})e{power:+00;-00}");
    }

    public static string Cell(double? value, int digits = 7) =>
        value switch
        {
            null or double.NaN => Missing,
            0 => "0",
            double.PositiveInfinity => "∞",
            double number => number.ToString(
                Math.Abs(number) is >= 0.01 and < 1e4
                    ? Text.Invariant($"G{Math.Max(digits, (int)Math.Log10(Math.Abs(number)) + 1)}")
                    : $"0.{new string('#', digits - 1)}e+00",
                CultureInfo.InvariantCulture
            ),
        };

    /// <summary>Δv, D_f and Λ. A scaling is marked, and has no more digits than it deserves.</summary>
    public static IEnumerable<string> Cells(Prediction prediction, int digits) =>
        new[] { prediction.VelocityShift, prediction.FrontDiffusion, prediction.DiversityLoss }.Select(value =>
            prediction.IsScaling && value is not (null or 0) ? "~" + Cell(value, 2) : Cell(value, digits)
        );

    private static void WriteAsLists(Terminal terminal, string[][] table)
    {
        foreach (string[] row in table.Skip(1))
        {
            foreach ((string header, string cell) in table[0].Zip(row).Where(pair => pair.Second.Length > 0))
            {
                terminal.Print(header.Length > 0 ? $"{header}: {cell}" : cell);
            }

            terminal.Output.WriteLine();
        }
    }

    private static void WriteColumns(TextWriter output, string[][] table, int[] columns)
    {
        int[] widths = [.. columns.Select(column => table.Max(row => row[column].GetCellWidth()))];
        foreach (string[] row in table)
        {
            IEnumerable<string> cells = columns.Select(
                (column, i) => row[column] + new string(' ', widths[i] + Gap - row[column].GetCellWidth())
            );
            output.WriteLine(string.Concat(cells).TrimEnd());
        }
    }
}
