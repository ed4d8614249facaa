namespace Specialized.Settings;

/// <summary>Reads the settings of the life cycle, which are a name and perhaps a number: "gaussian:2".</summary>
internal static class LifeCycleText
{
    public static Offspring ReadOffspring(string text, string what)
    {
        Offspring[] plain = [Offspring.WrightFisher, Offspring.Poisson];
        (string name, string? number) = Split(
            text,
            [.. plain.Select(law => law.ToString()), Offspring.NegativeBinomialName],
            what
        );
        if (name == Offspring.NegativeBinomialName)
        {
            return Offspring.NegativeBinomial(Needed(number, name, "k", what));
        }

        return number is null ? plain.Single(law => law.ToString() == name) : throw Needless(name, what);
    }

    public static DispersalKernel ReadKernel(string text, string what)
    {
        if (!char.IsLetter(text.TrimStart().FirstOrDefault()))
        {
            return DispersalKernel.OfDistances([
                .. text.Split(',').Select(item => Numbers.Real(item, $"Each probability of {what}")),
            ]);
        }

        (string name, string? number) = Split(text, ["nearest", "gaussian", "laplace"], what);
        return name switch
        {
            "gaussian" => DispersalKernel.Gaussian(Needed(number, name, "standard deviation", what)),
            "laplace" => DispersalKernel.Laplace(Needed(number, name, "standard deviation", what)),
            _ => number is null ? DispersalKernel.Nearest : throw Needless(name, what),
        };
    }

    private static (string Name, string? Number) Split(string text, string[] names, string what)
    {
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        return (
            Text.Resolve(Text.Typed(parts[0]).Replace('_', '-'), names, $"{what} value"),
            parts.ElementAtOrDefault(1)
        );
    }

    private static double Needed(string? number, string name, string meaning, string what) =>
        number is null
            ? throw Text.BadInput($"{what} {name} needs its {meaning}, as in {name}:2.")
            : Numbers.Real(number, $"The {meaning} of {name}");

    private static BadInputException Needless(string name, string what) =>
        Text.BadInput($"{what} {name} takes no number.");
}
