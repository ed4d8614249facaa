using System.CommandLine;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Input;

/// <summary>The options that say which growth functions, at which N and m. They mean the same in every verb.</summary>
internal sealed class ModelOptions
{
    public Option<string> Model { get; } = new("--model") { HelpName = "NAME", Description = "The growth model. `specialized models` lists them." };

    public Option<string[]> Parameters { get; } = new("--parameter", "-p") { HelpName = "NAME=V[,V…]", Description = "A parameter's values. Lists make a sweep. Repeat for each parameter." };

    public Option<string> Capacity { get; } = new("--capacity", "-N") { HelpName = "V[,V…]", Description = "Carrying capacities, from 1 to 1e12. [default: 1e4]" };

    public Option<string> Migration { get; } = new("--migration") { HelpName = "M", Description = "The fraction of a patch that leaves each generation. [default: 0.25]" };

    public IEnumerable<Option> All => [Model, Parameters, Capacity, Migration];

    public static GrowthModel Find(Sweep sweep) => BuiltInModels.Catalogue[sweep.Model
        ?? throw Text.BadInput($"Name a model with --model. The choices are {string.Join(", ", BuiltInModels.Catalogue.Models.Select(model => model.Name))}.")];

    public static GrowthModel Find(StoredModel stored) => BuiltInModels.Catalogue[stored.Name];

    /// <summary>Only what was given: the rest stays open, for a study file or the defaults.</summary>
    public Sweep ReadSweep(ParseResult parsed) => new()
    {
        Model = parsed.GetValue(Model),
        Parameters = ReadAxes(parsed),
        Capacities = parsed.GetValue(Capacity) is string text ? Numbers.List(text, "-N", Numbers.Whole) : null,
        Migrations = parsed.Read(Migration, Numbers.Real) is double migration ? [migration] : null,
    };

    public GrowthModel ReadModel(ParseResult parsed) => Find(ReadSweep(parsed));

    public (string Name, double[] Values)[] ReadAxes(ParseResult parsed) => [.. (parsed.GetValue(Parameters) ?? []).Select(ParseAssignment)];

    public IReadOnlyList<GrowthFunction> ReadGrowths(ParseResult parsed)
    {
        GrowthModel model = ReadModel(parsed);
        return [.. StudyPlanner.Combinations(ReadAxes(parsed)).Select(combination => model.With(combination))];
    }

    public long[] ReadCapacities(ParseResult parsed) => ReadSweep(parsed).Capacities ?? [StudyPlanner.DefaultCapacity];

    public double ReadMigration(ParseResult parsed) => parsed.Read(Migration, Numbers.Real) ?? SweepPoint.DefaultMigration;

    private static (string Name, double[] Values) ParseAssignment(string text) => text.Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, string values]
        ? (name, Numbers.List(values, $"Parameter '{name}'", Numbers.Real))
        : throw Text.BadInput($"Write a parameter as -p NAME=VALUE or -p NAME=V1,V2, with one -p for each, not '{text}'.");
}
