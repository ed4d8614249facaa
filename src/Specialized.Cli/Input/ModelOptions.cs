using System.CommandLine;
using Specialized.Compiler;
using Specialized.Models;
using Specialized.Settings;
using Specialized.Studies.Definition;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Input;

/// <summary>The options that say which growth functions, at which N and m. They mean the same in every verb.</summary>
internal sealed class ModelOptions
{
    public Option<string> Model { get; } =
        new("--model") { HelpName = "NAME", Description = "The growth model. `specialized models` lists them." };

    public Option<string> ModelFile { get; } =
        new("--model-file")
        {
            HelpName = "F.cs",
            Description =
                "A C# file with your own model. It is code, and is run. If it has several, --model picks one.",
        };

    public Option<string> Growth { get; } =
        new("--growth")
        {
            HelpName = "EXPR",
            Description = "The per-capita growth rate as an expression in rho, such as \"r0*(1-rho)*exp(B*rho)\".",
        };

    public Option<string[]> Parameters { get; } =
        new("--parameter", "-p")
        {
            HelpName = "NAME=V[,V…]",
            Description = "A parameter's values. Lists make a sweep. Repeat for each parameter.",
        };

    public Option<string> Capacity { get; } =
        new("--capacity", "-N")
        {
            HelpName = "V[,V…]",
            Description = "Carrying capacities, from 1 to 1e12. [default: 1e4]",
        };

    public Option<string> Migration { get; } =
        new("--migration")
        {
            HelpName = "M[,M…]",
            Description = "The fraction of a patch that leaves each generation. [default: 0.25]",
        };

    /// <summary>The ways to name a model.</summary>
    public IEnumerable<Option> Naming => [Model, ModelFile, Growth];

    public IEnumerable<Option> All => [.. Naming, Parameters, Capacity, Migration];

    public static GrowthModel Find(Sweep sweep) => ModelChoice.Find(sweep);

    public static SweepExpansion Expansion(Terminal terminal) => new(Find, terminal.Warn);

    /// <summary>Compiles and runs the stored code of a user's model.</summary>
    public static GrowthModel Find(StoredModel stored) =>
        (
            stored.Code is null
                ? BuiltInModels.Catalogue
                : UserCatalogue.Of(new ModelCode(stored.File, stored.Code), stored.File)
        )[stored.Name];

    /// <summary>Only what was given: the rest stays open, for a study file or the defaults.</summary>
    public Sweep ReadSweep(ParseResult parsed) =>
        new()
        {
            Model = parsed.GetValue(Model),
            ModelFile = parsed.GetValue(ModelFile),
            Growth = parsed.GetValue(Growth),
            Parameters = ReadAxes(parsed),
            Capacities = parsed.GetValue(Capacity) is string text ? Numbers.List(text, "-N", Numbers.Whole) : null,
            Migrations = parsed.GetValue(Migration) is string rates
                ? Numbers.List(rates, Migration.Name, Numbers.Real)
                : null,
        };

    public GrowthModel ReadModel(ParseResult parsed) => Find(ReadSweep(parsed));

    public (string Name, double[] Values)[] ReadAxes(ParseResult parsed) =>
        [.. (parsed.GetValue(Parameters) ?? []).Select(ParseAssignment)];

    private static (string Name, double[] Values) ParseAssignment(string text) =>
        text.Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, string values]
            ? (name, Numbers.List(values, $"Parameter '{name}'", Numbers.Real))
            : throw Text.BadInput(
                $"Write a parameter as -p NAME=VALUE or -p NAME=V1,V2, with one -p for each, not '{text}'."
            );
}
