using Specialized.Files;
using Specialized.Reports.Figures;
using Specialized.Reports.Figures.Sweeps;
using Specialized.Reports.Pages;
using Specialized.Reports.Tables;
using Specialized.Studies;
using Specialized.Studies.Storage;

namespace Specialized.Reports;

/// <summary>Draws result folders. No model is run, and only files that this library wrote are ever replaced.</summary>
public static class Report
{
    /// <summary>Writes report.html, and an SVG and a CSV file for each figure in figures/.</summary>
    /// <param name="folder">A result folder, finished or not.</param>
    /// <param name="into">The folder that gets them: by default the result folder.</param>
    /// <param name="observer">Told if a file of the user's is in the way.</param>
    /// <returns>The paths that were written, and which figures are left out.</returns>
    /// <exception cref="BadInputException">This is no result folder.</exception>
    public static Summary Write(ResultFolder folder, string? into = null, Observer? observer = null)
    {
        observer ??= new Observer();
        if (into is "" || File.Exists(into))
        {
            throw Text.BadInput($"--out needs a folder, and '{into}' is none.");
        }

        using IDisposable turn = TakeTurn(folder, into);
        List<string> damage = [];
        var reader = new FolderReader(new StoredFolder(folder.Path), damage.Add);
        SweepResult result = reader.Results(observer.Cancellation);
        if (reader.HasLostData && result.Points.All(point => point.Replicates == 0))
        {
            throw new IOException($"There is nothing to draw, so no file was changed. {damage[0]}");
        }

        var figures = new ReportFigures(reader, result, observer.Cancellation);
        IReadOnlyList<string> notes = figures.Notes;
        string[] warnings = [.. damage.Distinct(), .. figures.Warnings];
        string[] remarks = [.. warnings, .. notes];
        string title = reader.Manifest.Title ?? new DirectoryInfo(folder.Path).Name;

        var files = new OwnFiles(Path.GetFullPath(into ?? folder.Path), observer.Warn);
        IReadOnlyList<FigureFiles> written = figures.Write(files);
        string page = ReportPage.Of(reader.Manifest, result, figures, warnings).Write(files, "report.html");

        var document = new Document(page, written.Select(FilesJson.Of), remarks.Select(Markup.Plain));
        return new Summary(document, new TextPage().Verbatim(page))
        {
            Warnings = warnings,
            Notes = [.. notes.Select(note => $"{title}: {Markup.Plain(note)}")],
        };
    }

    /// <summary>
    /// Writes a folder's figures without the page, if the results that were just run into it are mainly pictures, as
    /// trees and histograms are. Otherwise it does nothing.
    /// </summary>
    public static void Illustrate(ResultFolder folder, SweepResult latest, Observer? observer = null)
    {
        observer ??= new Observer();
        if (latest.Points.Any(point => point.IsSound && point.Plan.Protocol.DrawsAtOnce))
        {
            using IDisposable turn = TakeTurn(folder, into: null);
            var reader = new FolderReader(new StoredFolder(folder.Path), observer.Warn);
            SweepResult all = reader.Results(observer.Cancellation, latest);
            var figures = new ReportFigures(reader, all, observer.Cancellation);
            figures.Write(new OwnFiles(folder.Path, observer.Warn));
        }
    }

    /// <summary>One figure of a folder as data, for another language to draw. Nothing is written.</summary>
    /// <param name="folder">A result folder, finished or not.</param>
    /// <param name="points">The ids of the points to take: by default all.</param>
    /// <param name="figure">Its name: by default the report's first.</param>
    /// <param name="panel">One panel's letter, or the key of its quantity: by default all.</param>
    /// <param name="observer">Told of damaged files.</param>
    /// <exception cref="BadInputException">This is no result folder, or it has no such figure or panel.</exception>
    public static Summary Describe(
        ResultFolder folder,
        IReadOnlyCollection<string>? points = null,
        string? figure = null,
        string? panel = null,
        Observer? observer = null
    )
    {
        observer ??= new Observer();
        var reader = new FolderReader(new StoredFolder(folder.Path), observer.Warn);
        SweepResult result = reader.Results(observer.Cancellation);
        if (points?.ToHashSet() is { } ids)
        {
            result = new(result.Seed, [.. result.Points.Where(point => ids.Contains(point.Plan.Id))]);
        }

        var figures = new ReportFigures(reader, result, observer.Cancellation);
        Figure? named = figure is null ? null : figures.Named(figure);
        const string Lack = "These points have no estimates yet.";
        return Described(named ?? FigureChoice.Among(figures.Figures, figure, Lack), panel);
    }

    /// <summary>The same for a table of estimates or of the theory, which has only the figures of its sweep.</summary>
    /// <param name="table">One table of <see cref="Summary.TablesToJson"/>, or some of its rows.</param>
    /// <param name="figure">Its name: by default the first.</param>
    /// <param name="panel">One panel's letter, or the key of its quantity: by default all.</param>
    /// <exception cref="BadInputException">This is no such table, or it has no such figure or panel.</exception>
    public static Summary DescribeTable(string table, string? figure = null, string? panel = null)
    {
        var read = new TableRows(table);
        IEnumerable<Figure?> figures = SweepFigure.Names.Zip(SweptAxis.In(read.Rows), (name, x) =>
            SweepFigure.Of(name, read.Rows, x, read.IsTheory)
        );
        string lack =
            "A table is drawn against what its points differ in, so it needs values at two of them. "
            + (
                read.IsTheory
                    ? "To draw one front's profile, give theory the option plot, with the name of an SVG file."
                    : "The figures of a single point need its result folder."
            );
        return Described(FigureChoice.Among(figures.OfType<Figure>(), figure, lack), panel);
    }

    /// <summary>Writes one table of a folder's replicates as a CSV file, for those who cannot read Parquet.</summary>
    /// <param name="folder">A result folder, finished or not.</param>
    /// <param name="table">The name of the table's own folder, such as "series" or "censuses".</param>
    /// <param name="path">The file to write.</param>
    /// <param name="points">The ids of the points to take: by default all that have the table.</param>
    /// <param name="observer">Told of damaged files.</param>
    /// <exception cref="BadInputException">This is no result folder, or it has no such table or point.</exception>
    public static Summary Export(
        ResultFolder folder,
        string table,
        string path,
        IReadOnlyCollection<string>? points = null,
        Observer? observer = null
    )
    {
        observer ??= new Observer();
        var reader = new FolderReader(new StoredFolder(folder.Path), observer.Warn);
        IEnumerable<string> lines = TableExport.Lines(reader, table, points, observer.Cancellation);
        DurableFiles.WriteNamed(path, lines);
        return new Summary(new Exported(Path.GetFullPath(path)), new TextPage().Verbatim(path));
    }

    private static Summary Described(Figure figure, string? panel) =>
        new(FigureJson.Of(FigureChoice.Panel(figure, panel)), new TextPage()) { Tables = () => [] };

    /// <summary>From reading to writing, or figures of older results could replace those of newer ones.</summary>
    private static IDisposable TakeTurn(ResultFolder folder, string? into)
    {
        _ = new StoredFolder(folder.Path).Read();
        return FileLock.Take(
            Path.Combine(Directory.CreateDirectory(into ?? folder.Path).FullName, ".specialized-report.lock")
        );
    }

    private sealed record Exported(string Csv);

    private sealed record Document(string Report, IEnumerable<FilesJson> Figures, IEnumerable<string> Notes);

    private sealed record FilesJson(string Name, string Title, string Svg, string Csv)
    {
        public static FilesJson Of(FigureFiles files) =>
            new(files.Figure.Name, Markup.Plain(files.Figure.Title), files.Svg, files.Csv);
    }
}
