using Specialized.Files;
using Specialized.Reports.Figures;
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

        List<string> damage = [];
        var reader = new FolderReader(new StoredFolder(folder.Path), damage.Add);
        SweepResult result = reader.Results(observer.Cancellation);
        if (reader.HasLostData && result.Points.All(point => point.Replicates == 0))
        {
            throw new IOException($"There is nothing to draw, so no file was changed. {damage[0]}");
        }

        var figures = new ReportFigures(reader, result, observer.Cancellation);
        string[] warnings = [.. damage.Distinct(), .. figures.Warnings];
        string[] remarks = [.. warnings, .. figures.Notes];
        string title = reader.Manifest.Title ?? new DirectoryInfo(folder.Path).Name;

        var files = new OwnFiles(Path.GetFullPath(into ?? folder.Path), observer.Warn);
        IReadOnlyList<FigureFiles> written = figures.Write(files);
        string page = ReportPage
            .Of(title, reader.Manifest, result, figures.Figures, remarks)
            .Write(files, "report.html");

        var document = new Document(page, written.Select(FigureJson.Of), remarks.Select(Markup.Plain));
        return new Summary(document, new TextPage().Verbatim(page))
        {
            Warnings = warnings,
            Notes = [.. figures.Notes.Select(note => $"{title}: {Markup.Plain(note)}")],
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
            var reader = new FolderReader(new StoredFolder(folder.Path), observer.Warn);
            var figures = new ReportFigures(reader, reader.Results(observer.Cancellation), observer.Cancellation);
            figures.Write(new OwnFiles(folder.Path, observer.Warn));
        }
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

    private sealed record Exported(string Csv);

    private sealed record Document(string Report, IEnumerable<FigureJson> Figures, IEnumerable<string> Notes);

    private sealed record FigureJson(string Name, string Title, string Svg, string Csv)
    {
        public static FigureJson Of(FigureFiles files) =>
            new(files.Figure.Name, Markup.Plain(files.Figure.Title), files.Svg, files.Csv);
    }
}
