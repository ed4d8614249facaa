namespace Specialized.Settings;

/// <summary>Reads the settings of the life cycle, which are a name and perhaps a number: "gaussian:2".</summary>
internal static class LifeCycleText
{
    private static readonly string[] KernelNames = ["nearest", "gaussian", "laplace"];

    /// <summary>What other books call the same, which no spelling would suggest.</summary>
    private static readonly Dictionary<string, string> Synonyms = new(StringComparer.OrdinalIgnoreCase)
    {
        ["normal"] = "gaussian",
        ["gauss"] = "gaussian",
        ["norm"] = "gaussian",
        ["exponential"] = "laplace",
        ["negative-exponential"] = "laplace",
        ["double-exponential"] = "laplace",
        ["exp"] = "laplace",
        ["stepping-stone"] = "nearest",
        ["neighbour"] = "nearest",
        ["neighbor"] = "nearest",
        ["nb"] = Offspring.NegativeBinomialName,
        ["nbinom"] = Offspring.NegativeBinomialName,
        ["negbin"] = Offspring.NegativeBinomialName,
        ["geometric"] = Offspring.NegativeBinomialName,
        ["binomial"] = "wright-fisher",
        ["wf"] = "wright-fisher",
    };

    /// <summary>Whether a text is meant as a dispersal kernel, however badly it is written.</summary>
    public static bool LooksLikeKernel(string text)
    {
        string name = text.Split(':')[0].Trim();
        return text.AsSpan().ContainsAny(':', ',')
            || KernelNames.Contains(Synonyms.GetValueOrDefault(name, name), StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>Named kernels with commas between them are several. Probabilities are one.</summary>
    public static object[] ReadKernels(string text, string what)
    {
        string[] items = text.Split(',');
        if (!items.Any(IsNamed))
        {
            return [ReadKernel(text, what)];
        }

        return items.All(IsNamed)
            ? Numbers.List<object>(text, what, ReadKernel)
            : throw Text.BadInput(
                $"{what} has '{text}'. Write each kernel in full, as in gaussian:1,gaussian:2.5, or give one list of "
                    + $"probabilities."
            );
    }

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
        if (!IsNamed(text))
        {
            return DispersalKernel.OfDistances([
                .. text.Split(',').Select(item => Numbers.Real(item, $"Each probability of {what}")),
            ]);
        }

        (string name, string? number) = Split(text, KernelNames, what);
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
        string given = Text.Typed(parts[0]).Replace('_', '-');
        return Synonyms.GetValueOrDefault(given) is string usual && names.Contains(usual)
            ? throw Text.Unknown(given, names, $"{what} value", offer: usual)
            : (Text.Resolve(given, names, $"{what} value"), parts.ElementAtOrDefault(1));
    }

    private static bool IsNamed(string text) => char.IsLetter(text.TrimStart().FirstOrDefault());

    private static double Needed(string? number, string name, string meaning, string what) =>
        number is null
            ? throw Text.BadInput($"{what} {name} needs its {meaning}, as in {name}:2.")
            : Numbers.Real(number, $"The {meaning} of {name}");

    private static BadInputException Needless(string name, string what) =>
        Text.BadInput($"{what} {name} takes no number.");
}
