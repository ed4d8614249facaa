using System.CommandLine;
using Specialized.Settings;

namespace Specialized.Cli.Input;

/// <summary>The options that choose the noise strengths.</summary>
internal sealed class NoiseOptions
{
    private readonly Option<string> _kind = new("--noise")
    {
        HelpName = "wright-fisher|constant",
        Description = "γ_n = 1 − ρ or γ_n = 1, with γ_f = 1 and γ_m = 0. [default: wright-fisher]",
    };
    private readonly Option<string> _demographic = Strength("--gamma-n", "demographic noise");
    private readonly Option<string> _drift = Strength("--gamma-f", "genetic drift");
    private readonly Option<string> _migration = Strength("--gamma-m", "migration noise");

    private enum Kind
    {
        WrightFisher,
        Constant,
    }

    public IEnumerable<Option> All => [_kind, _demographic, _drift, _migration];

    /// <summary>The very instance <see cref="NoiseStrengths.WrightFisher"/>, unless an option changes it.</summary>
    public NoiseStrengths Read(ParseResult parsed)
    {
        NoiseStrengths noise =
            parsed.Read(_kind, Text.Choice<Kind>) == Kind.Constant
                ? NoiseStrengths.Constant(1, 1)
                : NoiseStrengths.WrightFisher;
        noise = Function(parsed, _demographic) is { } demographic ? noise with { Demographic = demographic } : noise;
        noise = Function(parsed, _drift) is { } drift ? noise with { Drift = drift } : noise;
        return Function(parsed, _migration) is { } migration ? noise with { Migration = migration } : noise;
    }

    private static Option<string> Strength(string name, string what) =>
        new(name) { HelpName = "V|1-rho", Description = $"The strength of {what}: a constant, or 1 − ρ." };

    private static Func<double, double>? Function(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not string text)
        {
            return null;
        }

        if (text.Replace(" ", "", StringComparison.Ordinal) == "1-rho")
        {
            return rho => 1 - rho;
        }

        double value = Numbers.Real(text, $"{option.Name}, unless it is 1-rho,");
        return _ => value;
    }
}
