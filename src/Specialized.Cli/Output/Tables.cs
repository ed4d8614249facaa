using System.Globalization;
using Spectre.Console;

namespace Specialized.Cli.Output;

/// <summary>Plain tables that never wrap or cut a number, on a screen or in a log.</summary>
internal static class Tables
{
    public const string Missing = "-";
    public const string ScalingNote = "~ marks a scaling with N, which may be off by a sizeable factor.";

    public static void Write(TextWriter output, IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows)
    {
        var grid = new Grid();
        foreach (string _ in headers)
        {
            grid.AddColumn(new GridColumn().NoWrap());
        }

        foreach (IEnumerable<string> row in rows.Prepend(headers))
        {
            grid.AddRow([.. row.Select(cell => new Paragraph(cell))]);
        }

        using var text = new StringWriter(CultureInfo.InvariantCulture);
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Out = new AnsiConsoleOutput(text),
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = 10_000;
        console.Write(grid);
        foreach (string line in text.ToString().TrimEnd().Split('\n'))
        {
            output.WriteLine(line.TrimEnd());
        }
    }

    /// <summary>The error to two digits, and the value to the same place: 0.0953981 ± 0.0000047, or (1.93 ± 0.10)e-04.</summary>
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

    public static string Cell(double? value, int digits = 7) => value switch
    {
        null or double.NaN => Missing,
        0 => "0",
        double.PositiveInfinity => "∞",
        double number => number.ToString(
            Math.Abs(number) is >= 0.01 and < 1e4 ? Text.Invariant($"G{Math.Max(digits, (int)Math.Log10(Math.Abs(number)) + 1)}") : $"0.{new string('#', digits - 1)}e+00",
            CultureInfo.InvariantCulture),
    };

    /// <summary>Δv, D_f and Λ. A scaling is marked, and has no more digits than it deserves.</summary>
    public static IEnumerable<string> Cells(Prediction prediction, int digits) => new[] { prediction.VelocityShift, prediction.FrontDiffusion, prediction.DiversityLoss }
        .Select(value => prediction.IsScaling && value is not (null or 0) ? "~" + Cell(value, 2) : Cell(value, digits));
}
