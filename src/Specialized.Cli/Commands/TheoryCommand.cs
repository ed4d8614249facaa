using System.CommandLine;
using Specialized.Cli.Figures;
using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Files;
using Specialized.Models;
using Specialized.Settings;
using Specialized.Studies.Definition;

namespace Specialized.Cli.Commands;

internal sealed class TheoryCommand : Command
{
    private readonly ModelOptions _model = new();
    private readonly Argument<string?> _study = new("study")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A study file, whose points are taken.",
    };
    private readonly NoiseOptions _noise = new();
    private readonly Option<string> _front = OptionValues.Front();
    private readonly Option<string> _cutoff = new("--cutoff")
    {
        HelpName = "RHO",
        Description = "The density below which growth is cut off, for the cutoff's Δv. [default: 1/N]",
    };
    private readonly Option<bool> _noLattice = new("--no-lattice")
    {
        Description = "Leave out the lattice theory, which takes most of the time.",
    };
    private readonly Option<string> _csv = new("--csv")
    {
        HelpName = "FILE",
        Description = "Write the profiles and distributions to a CSV file.",
    };
    private readonly Option<string> _plot = new("--plot")
    {
        HelpName = "FILE.svg",
        Description = "Draw the profiles, with their distributions and foci.",
    };
    private readonly Option<string> _time = new("--time")
    {
        HelpName = "T",
        Description = "Add to the CSV a marker's frequency after, and a lineage's place before, T generations.",
    };
    private readonly Option<string> _start = new("--start")
    {
        HelpName = "ZETA",
        Description = "The marker starts ahead of this position, and the lineage at it. [default: 0]",
    };
    private readonly Option<bool> _json = OptionValues.Json();

    public TheoryCommand(Terminal terminal)
        : base("theory", "Find a wave's class, and predict its speed, wandering and loss of diversity.")
    {
        Arguments.Add(_study);
        this.AddAll([.. _model.All, _front, .. _noise.All, _cutoff, _noLattice, _csv, _plot, _time, _start, _json]);
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        IReadOnlyList<Sweep> sweeps = ReadSweeps(parsed);
        var request = new TheoryRequest(
            _noise.Read(parsed),
            parsed.Read(_cutoff, Numbers.Real),
            !parsed.GetValue(_noLattice)
        );
        string? csv = parsed.GetValue(_csv);
        double? time = parsed.Read(_time, Numbers.Real);
        double? start = parsed.Read(_start, Numbers.Real);
        if ((time is not null && csv is null) || (start is not null && time is null))
        {
            throw Text.BadInput($"--time adds columns to the file of --csv, and --start needs --time.");
        }

        string? plot = parsed.GetValue(_plot);
        if (plot?.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) == false)
        {
            throw Text.BadInput($"--plot writes SVG, so its file must end in .svg, which '{plot}' does not.");
        }

        TheoryPoint[] points = Solve(sweeps, request, terminal);
        if (csv is not null)
        {
            ProfileCsv.Write(csv, points, time, start ?? 0);
        }

        if (plot is not null)
        {
            DurableFiles.WriteNamed(plot, TheoryFigure.Of(points, terminal.Warn).ToSvg());
        }

        TheoryOutput.Write(points, terminal, parsed.GetValue(_json));
    }

    /// <summary>Every front is found first, so that a bad point is refused before the long part.</summary>
    private static TheoryPoint[] Solve(IReadOnlyList<Sweep> sweeps, TheoryRequest request, Terminal terminal)
    {
        using var progress = new ProgressLine(terminal);
        double count = SweepExpansion.Count(sweeps);
        List<(SweepPoint Point, TheoryWaves Waves)> fronts = [];
        TheoryWaves? waves = null;
        progress.Start("fronts");
        ModelOptions
            .Expansion(terminal)
            .Visit(sweeps, (_, point, _) =>
            {
                terminal.Cancellation.ThrowIfCancellationRequested();
                Limits.RequireCapacity(point.Capacity);
                bool isSameFront = waves?.Growth == point.Growth && waves.Migration == point.Migration;
                waves =
                    isSameFront && waves is not null
                        ? waves
                        : new TheoryWaves(point.Growth, point.Migration, request.WithLattice);
                fronts.Add((point, waves));
                progress.Report(fronts.Count / count);
            });

        progress.Start("predictions");
        var points = new TheoryPoint[fronts.Count];
        for (int i = 0; i < points.Length; i++)
        {
            terminal.Cancellation.ThrowIfCancellationRequested();
            points[i] = new TheoryPoint(fronts[i].Point, fronts[i].Waves, request);
            progress.Report((i + 1) / count);
        }

        return points;
    }

    private Sweep[] ReadSweeps(ParseResult parsed)
    {
        Sweep given = _model.ReadSweep(parsed) with { Front = parsed.Read(_front, Text.Choice<FrontRule>) };
        if (parsed.GetValue(_study) is not string path)
        {
            return [given];
        }

        return Path.Exists(path)
            ? [.. StudyFile.Read(path).Sweeps.Select(given.Over)]
            : throw ParseErrors.Stray(path, this);
    }
}
