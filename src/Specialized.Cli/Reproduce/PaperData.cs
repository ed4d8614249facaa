using Specialized.Protocols.Fixation;
using Specialized.Studies;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Reproduce;

/// <summary>
/// What the studies gave, by their names. A study may have been edited, so nothing here assumes a value.
/// </summary>
internal sealed class PaperData(CancellationToken cancellation)
{
    public CancellationToken Cancellation { get; } = cancellation;

    public Dictionary<string, (SweepResult Result, ResultFolder Folder)> Sweeps { get; } = [];

    public List<(FixationProfile Profile, int[] Winners)> Fixations { get; } = [];

    public List<(string Subject, string Text)> Warnings { get; } = [];

    public IReadOnlyList<CapacitySeries> Series(string study) => CapacitySeries.Of(Sweeps[study].Result);

    /// <summary>A study's first pulled ensemble and its last pushed one. Either may be missing.</summary>
    public (PointResult? Pulled, PointResult? Pushed) Ensembles(string study)
    {
        PointResult[] points =
        [
            .. Sweeps[study]
                .Result.Points.Where(point => point.Protocol == Protocol.Ensemble && point.Velocity is not null),
        ];
        return (
            points.FirstOrDefault(point => point.Class == WaveClass.Pulled),
            points.LastOrDefault(point => point.Class is WaveClass.SemiPushed or WaveClass.FullyPushed)
        );
    }

    public FolderReader Reader(string study) => new(Sweeps[study].Folder, warning => Warnings.Add((study, warning)));
}
