using System.Text.Json.Nodes;
using Specialized.Verification.Domain;

namespace Specialized.Cli.Output;

/// <summary>What a search of the domain drew and found.</summary>
internal static class DomainOutput
{
    public static JsonObject ToJson(DomainSearch search) =>
        new()
        {
            ["compared"] = Count(search, Outcome.Compared),
            ["refused"] = Count(search, Outcome.Refused),
            ["too_costly"] = Count(search, Outcome.TooCostly),
            ["ran_over"] = Count(search, Outcome.RanOver),
            ["flagged"] = search.Compared.Count(trial => trial.IsFlagged),
            ["scatter"] = Json.Number(search.Scatter),
            ["points"] = Json.Array(search.Trials, ToJson),
        };

    /// <summary>
    /// The counts, and each point that has a warning or a difference, with the command that repeats it.
    /// </summary>
    public static void Write(DomainSearch search, Terminal terminal)
    {
        terminal.Print(
            Text.Invariant(
                $"Of {search.Trials.Count} points drawn, {Count(search, Outcome.Compared)} were compared. "
                    + $"The others were replaced:"
            )
        );
        terminal.Print(Text.Invariant($"  {Count(search, Outcome.Refused)} cannot be simulated,"));
        terminal.Print(
            Text.Invariant($"  {Count(search, Outcome.TooCostly)} were estimated to need more than a point's budget,")
        );
        terminal.Print(Text.Invariant($"  {Count(search, Outcome.RanOver)} turned out to."));
        foreach (TrialResult trial in search.Compared)
        {
            Comparison[] apart =
            [
                .. trial.Comparisons.Where(pair => !(Math.Abs(pair.Errors) <= DomainSearch.MostErrors)),
            ];
            if (apart.Length == 0 && !trial.IsFlagged)
            {
                continue;
            }

            terminal.Print(Command(trial.Point));
            foreach (string line in apart.Select(Describe).Concat(trial.Warnings))
            {
                terminal.Print($"  {line}");
            }
        }
    }

    private static int Count(DomainSearch search, Outcome outcome) =>
        search.Trials.Count(trial => trial.Outcome == outcome);

    private static string Describe(Comparison pair) =>
        Text.Invariant(
            $"{Name(pair.Quantity)}: {pair.First} {Tables.Cell(pair.FirstEstimate)}, {pair.Second} "
                + $"{Tables.Cell(pair.SecondEstimate)}, {Math.Abs(pair.Errors):F1} errors apart"
        );

    private static string Name(Compared quantity) =>
        System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(quantity.ToString());

    private static string Command(SweepPoint point)
    {
        string parameters = string.Concat(
            point.Growth.Parameters.Select(parameter => Text.Invariant($" -p {parameter.Key}={parameter.Value}"))
        );
        return Text.Invariant(
            $"run --model {point.Growth.Model.Name}{parameters} -N {point.Capacity} --migration "
                + $"{point.Migration} --front {Text.Kebab(point.Front)} --genotypes {point.Genotypes}"
        );
    }

    private static JsonObject ToJson(TrialResult trial) =>
        Json.Point(trial.Point.Growth, trial.Point.Capacity, trial.Point.Migration)
            .With(
                new()
                {
                    ["front"] = Text.Kebab(trial.Point.Front),
                    ["genotypes"] = trial.Point.Genotypes,
                    ["command"] = Command(trial.Point),
                    ["outcome"] = Text.Kebab(trial.Outcome),
                    ["lacks_number"] = trial.LacksNumber,
                    ["warnings"] = Json.Strings(trial.Warnings),
                    ["pairs"] = Json.Array(trial.Comparisons, pair => new JsonObject
                    {
                        ["quantity"] = Name(pair.Quantity),
                        ["routes"] = Json.Strings([pair.First, pair.Second]),
                        ["estimates"] = Json.Array([pair.FirstEstimate, pair.SecondEstimate], Json.Estimate),
                        ["errors"] = Json.Number(pair.Errors),
                        ["statistical"] = pair.IsStatistical,
                    }),
                }
            );
}
