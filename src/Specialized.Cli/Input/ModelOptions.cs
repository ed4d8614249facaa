using System.CommandLine;
using Specialized.Running;

namespace Specialized.Cli.Input;

/// <summary>The options that say which growth functions, at which N and m. They mean the same in every verb.</summary>
internal sealed class ModelOptions
{
    private const long DefaultCapacity = 10_000;

    public Option<string> Model { get; } = new("--model") { HelpName = "NAME", Description = "The growth model. `specialized models` lists them." };

    public Option<string[]> Parameters { get; } = new("--parameter", "-p") { HelpName = "NAME=V[,V…]", Description = "A parameter's values. Lists make a sweep. Repeat for each parameter." };

    public Option<string> Capacity { get; } = new("--capacity", "-N") { HelpName = "V[,V…]", Description = "Carrying capacities, from 1 to 1e12. [default: 1e4]" };

    public Option<string> Migration { get; } = new("--migration") { HelpName = "M", Description = "The fraction of a patch that leaves each generation. [default: 0.25]" };

    public IEnumerable<Option> All => [Model, Parameters, Capacity, Migration];

    public GrowthModel ReadModel(ParseResult parsed) => BuiltInModels.Catalogue[parsed.GetValue(Model)
        ?? throw Text.BadInput($"Name a model with --model. The choices are {string.Join(", ", BuiltInModels.Catalogue.Models.Select(model => model.Name))}.")];

    public (string Name, double[] Values)[] ReadAxes(ParseResult parsed) => [.. (parsed.GetValue(Parameters) ?? []).Select(ParseAssignment)];

    public IReadOnlyList<GrowthFunction> ReadGrowths(ParseResult parsed)
    {
        GrowthModel model = ReadModel(parsed);
        return [.. Combinations(ReadAxes(parsed)).Select(combination => model.With(combination))];
    }

    /// <summary>Every combination of the parameters' values, the last one given changing fastest.</summary>
    public static IEnumerable<(string Name, double Value)[]> Combinations(IReadOnlyList<(string Name, double[] Values)> axes)
    {
        if (axes.Aggregate(1.0, (count, axis) => count * axis.Values.Length) > SweepPlan.MostPoints)
        {
            throw Text.BadInput($"A sweep can have at most {SweepPlan.MostPoints} points.");
        }

        IEnumerable<(string, double)[]> combinations = [[]];
        foreach ((string name, double[] values) in axes)
        {
            combinations = combinations.SelectMany(_ => values, (chosen, value) => ((string, double)[])[.. chosen, (name, value)]);
        }

        return combinations;
    }

    public long[] ReadCapacities(ParseResult parsed) => parsed.GetValue(Capacity) is string text ? Numbers.List(text, "-N", Numbers.Whole) : [DefaultCapacity];

    public double ReadMigration(ParseResult parsed) => parsed.Read(Migration, Numbers.Real) ?? SweepPoint.DefaultMigration;

    public static (string Name, double[] Values) ParseAssignment(string text) => text.Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, string values]
        ? (name, Numbers.List(values, $"Parameter '{name}'", Numbers.Real))
        : throw Text.BadInput($"Write a parameter as -p NAME=VALUE or -p NAME=V1,V2, with one -p for each, not '{text}'.");
}
