using System.Text.Json.Nodes;
using Specialized.Cli.Figures;
using Specialized.Cli.Output;
using Specialized.Studies;

namespace Specialized.Cli.Reproduce;

/// <summary>What <c>reproduce</c> would do, or what it did.</summary>
internal sealed class ReproduceOutput(
    Terminal terminal,
    bool json,
    bool quick,
    IReadOnlyList<IPaperRun> runs,
    PaperStudies studies
)
{
    public void WritePlan(Shard? shard)
    {
        double speed = runs.Count == 0 ? 0 : PlanOutput.SecondsPerCost(terminal.Cancellation);
        double total = speed * runs.Sum(run => run.Size(shard).Cost);
        if (json)
        {
            JsonArray rows = Json.Array(runs, run =>
                Describe(run)
                    .With(
                        new() { ["points"] = run.Size(shard).Points, ["core_seconds"] = speed * run.Size(shard).Cost }
                    )
            );
            Json.Write(
                terminal.Output,
                new JsonObject
                {
                    ["quick"] = quick,
                    ["studies"] = rows,
                    ["core_seconds"] = total,
                }
            );
            return;
        }

        Tables.Write(
            terminal,
            ["study", "points", "core-time"],
            runs.Select(run =>
                (string[])
                    [
                        run.Name,
                        Text.Invariant($"{run.Size(shard).Points}"),
                        ProgressLine.Duration(speed * run.Size(shard).Cost),
                    ]
            )
        );
        terminal.Print($"Estimated core-time on this machine, from nothing: {ProgressLine.Duration(total)}.");
    }

    public void WriteShard(Shard shard)
    {
        if (json)
        {
            Json.Write(
                terminal.Output,
                new JsonObject
                {
                    ["quick"] = quick,
                    ["shard"] = shard.Index,
                    ["shards"] = shard.Count,
                    ["studies"] = Json.Array(runs, Entered),
                }
            );
            return;
        }

        terminal.Print(
            Text.Invariant(
                $"Shard {shard.Index}/{shard.Count} has stored its part. "
                    + $"When all have, the same command without --shard draws the figures."
            )
        );
    }

    public void WriteFigures(IReadOnlyList<(PaperFigure Paper, FigureFiles Files)> figures, string page, PaperData data)
    {
        data.Warnings.ForEach(warning => terminal.Warn($"{warning.Subject}: {warning.Text}"));
        if (json)
        {
            Json.Write(
                terminal.Output,
                new JsonObject
                {
                    ["quick"] = quick,
                    ["page"] = page,
                    ["figures"] = Json.Array(figures, figure => new JsonObject
                    {
                        ["figure"] = figure.Paper.Number,
                        ["svg"] = figure.Files.Svg,
                        ["csv"] = figure.Files.Csv,
                    }),
                    ["studies"] = Json.Array(runs, Entered),
                    ["warnings"] = Json.Strings(data.Warnings.Select(warning => $"{warning.Subject}: {warning.Text}")),
                }
            );
            return;
        }

        Tables.Write(
            terminal,
            ["figure", "file", "title"],
            figures.Select(figure =>
                (string[])[figure.Paper.Number, figure.Files.Svg, Markup.Plain(figure.Paper.Title)]
            )
        );
        terminal.Print($"The page is {page}.{(quick ? $" {Quick.Notice}" : "")}");
    }

    private JsonObject Describe(IPaperRun run) =>
        new()
        {
            ["name"] = run.Name,
            ["file"] = studies.PathOf(run.Name),
            ["folder"] = run.Study.Out,
        };

    private JsonObject Entered(IPaperRun run) => Describe(run).With(new() { ["seed"] = run.Seed });
}
