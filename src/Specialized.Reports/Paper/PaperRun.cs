using Specialized.Files;
using Specialized.Reports.Figures;
using Specialized.Reports.Summaries;
using Specialized.Reports.Tables;
using Specialized.Scheduling;
using Specialized.Studies;
using Specialized.Studies.Definition;
using Specialized.Studies.Storage;

namespace Specialized.Reports.Paper;

/// <summary>One run of the paper's studies. Every study is read and checked before any is stepped.</summary>
internal sealed class PaperRun
{
    private readonly Reproduction _request;
    private readonly Observer _observer;
    private readonly PaperStudies _files;
    private readonly IReadOnlyList<PaperFigure> _figures;
    private readonly Planned[] _studies;

    /// <exception cref="BadInputException">A figure is unknown, or a study cannot be run.</exception>
    public PaperRun(Reproduction request, Observer observer)
    {
        _request = request;
        _observer = observer;
        _figures = PaperFigure.Named(request.Figures);
        if (File.Exists(request.Folder))
        {
            throw Text.BadInput($"{request.Folder} is a file, not a folder.");
        }

        // A bad option is refused even if the figures need no study.
        _ = new StudyRun(request.Adjust(new Study()), observer);
        _files = new PaperStudies(request.Folder);
        _studies = [.. _figures.SelectMany(figure => figure.Studies).Distinct().Select(PlanStudy)];
    }

    public Summary Plan()
    {
        double speed = _studies.Length == 0 ? 0 : PlanSummary.SecondsPerCost(_observer.Cancellation);
        CostJson Cost(Planned study) => new(study.Shares.Count, speed * study.Shares.Sum(share => share.Cost));
        double total = _studies.Sum(study => Cost(study).CoreSeconds);

        string[] Row(Planned study) =>
            [study.Name, Text.Invariant($"{study.Shares.Count}"), NumberText.Duration(Cost(study).CoreSeconds)];
        return new Summary(
            new PlanJson(_request.Quick, _studies.Select(study => Json.Join(Describe(study), Cost(study))), total),
            new TextPage()
                .Table(["study", "points", "core-time"], _studies.Select(Row))
                .Sentence($"Estimated core-time on this machine, from nothing: {NumberText.Duration(total)}.")
        );
    }

    public Summary Run()
    {
        StoredRun[] entered = [.. _studies.Select(Enter)];
        object[] described =
        [
            .. _studies.Zip(entered, (study, run) => Json.Join(Describe(study), new SeedJson(run.Seed))),
        ];
        var data = new PaperData(_observer.Cancellation);
        foreach ((int i, Planned study) in _studies.Index())
        {
            _observer.Inform(
                Text.Invariant($"study {i + 1} of {_studies.Length}: {study.Name}, seed {entered[i].Seed}")
            );
            if (_request.Shard is null)
            {
                data.Add(study.Name, study.Run.Definition.Title, study.Run.Run(entered[i]), entered[i].Folder);
            }
            else
            {
                study.Run.Run(entered[i], _request.Shard);
            }
        }

        if (_request.Shard is not { } shard)
        {
            return Draw(data, described);
        }

        return new Summary(
            new ShardJson(_request.Quick, shard.Index, shard.Count, described),
            new TextPage().Sentence(
                $"Shard {shard} has stored its part. When all have, the same command without --shard draws the figures."
            )
        );
    }

    private Planned PlanStudy(string name)
    {
        StudyDefinition definition = _files.Read(name);
        var run = new StudyRun(
            _request.Adjust(new Study(_request.Quick ? Quick.Of(definition) : definition, new Sweep())),
            _observer
        );
        return new(name, run, run.Shares(_request.Shard));
    }

    private StoredRun Enter(Planned study)
    {
        _files.CopyIfMissing(study.Name);
        return study.Run.Enter(_request.Shard?.Count ?? 1);
    }

    private StudyJson Describe(Planned study) => new(study.Name, _files.PathOf(study.Name), study.Run.Definition.Out);

    private Summary Draw(PaperData data, object[] studies)
    {
        bool quick = _request.Quick;
        Figure[] drawn = _observer.Each("figures", _figures, figure => figure.Draw(data, quick));
        var files = new OwnFiles(_request.Folder, _observer.Warn);
        FigureJson[] written =
        [
            .. _figures.Zip(drawn.Select(figure => figure.Write(files)), (figure, paths) =>
                new FigureJson(figure.Number, paths.Svg, paths.Csv)
            ),
        ];
        string page = PaperPage.Write(files, _figures, drawn, data, quick);
        foreach (PaperData.Results results in data.Studies.Values)
        {
            results.Folder.RequirePublished(results.Sweep);
        }

        IEnumerable<string[]> rows = _figures.Zip(written, (figure, paths) =>
            new[] { figure.Number, paths.Svg, Markup.Plain(figure.Title) }
        );
        string notice = quick ? $" {Quick.Notice}" : "";
        return new Summary(
            new FiguresJson(quick, page, written, studies, data.Warnings),
            new TextPage().Table(["figure", "file", "title"], rows).Sentence($"The page is {page}.{notice}")
        )
        {
            Warnings = data.Warnings,
        };
    }

    private sealed record Planned(string Name, StudyRun Run, IReadOnlyList<Share> Shares);

    private sealed record StudyJson(string Name, string File, string? Folder);

    private sealed record CostJson(int Points, double CoreSeconds);

    private sealed record SeedJson(ulong Seed);

    private sealed record PlanJson(bool Quick, IEnumerable<object> Studies, double CoreSeconds);

    private sealed record ShardJson(bool Quick, int Shard, int Shards, object[] Studies);

    private sealed record FigureJson(string Figure, string Svg, string Csv);

    private sealed record FiguresJson(
        bool Quick,
        string Page,
        FigureJson[] Figures,
        object[] Studies,
        IReadOnlyList<string> Warnings
    );
}
