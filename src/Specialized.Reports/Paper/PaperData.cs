using Specialized.Protocols;
using Specialized.Reports.Figures;
using Specialized.Reports.Summaries;
using Specialized.Studies.Storage;

namespace Specialized.Reports.Paper;

/// <summary>
/// What the studies gave, by their names. A study may have been edited, so nothing here assumes a value.
/// </summary>
internal sealed class PaperData(CancellationToken cancellation)
{
    private readonly Dictionary<PointResult, ChartSource> _sources = [];

    public CancellationToken Cancellation { get; } = cancellation;

    public OrderedDictionary<string, Results> Studies { get; } = [];

    public List<string> Warnings { get; } = [];

    public void Add(string study, string? title, SweepResult result, StoredFolder folder)
    {
        Studies[study] = new(title, result, folder);
        Warnings.AddRange(RunSummary.Warnings(result).Select(warning => $"{study}: {warning}"));
    }

    public IReadOnlyList<CapacitySeries> Series(string study) => CapacitySeries.Of(Studies[study].Sweep);

    /// <summary>
    /// Of a study's points that have a chart, the first pulled one and the last pushed one. Either may be missing.
    /// </summary>
    public (PointResult? Pulled, PointResult? Pushed) Pair(string study, string chart)
    {
        PointResult[] points = [.. Studies[study].Sweep.Points.Where(point => point.ChartNamed(chart) is not null)];
        return (
            points.FirstOrDefault(point => point.Class == WaveClass.Pulled),
            points.LastOrDefault(point => point.Class is WaveClass.SemiPushed or WaveClass.FullyPushed)
        );
    }

    /// <summary>A point's chart, titled with its wave. Null if there is no point, or it has no such chart.</summary>
    public Panel? Panel(string study, PointResult? point, string chart)
    {
        if (point?.ChartNamed(chart) is not { } kind)
        {
            return null;
        }

        var reader = new FolderReader(Studies[study].Folder, warning => Warnings.Add($"{study}: {warning}"));
        _sources.TryAdd(point, reader.Source(point, Cancellation));
        return ChartPanel.Of(Names.WaveAt(point.Point, point.Class), kind.Draw(_sources[point]));
    }

    public sealed record Results(string? Title, SweepResult Sweep, StoredFolder Folder);
}
