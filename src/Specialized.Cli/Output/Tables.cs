using Spectre.Console;

namespace Specialized.Cli.Output;

/// <summary>Plain tables that never wrap or cut a number, on a screen or in a log.</summary>
internal static class Tables
{
    public const string Missing = "-";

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

        using var text = new StringWriter(System.Globalization.CultureInfo.InvariantCulture);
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
        string Digits(double number) => (number / scale).ToString(format, System.Globalization.CultureInfo.InvariantCulture);
        string pair = $"{Digits(estimate.Value)} ± {Digits(error)}";
        return power == 0 ? pair : Text.Invariant($"({pair})e{power:+00;-00}");
    }

    public static string Cell(double? value) => value switch
    {
        null => Missing,
        0 => "0",
        double number when Math.Abs(number) is >= 0.01 and < 1e6 => Text.Invariant($"{number:G7}"),
        double number => Text.Invariant($"{number:0.#####e+00}"),
    };
}
