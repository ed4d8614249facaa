using Specialized.Files;
using Specialized.Protocols;
using Specialized.Protocols.Rates;
using Specialized.Reports.Figures;
using Specialized.Reports.Tables;
using Specialized.Studies.Storage;

namespace Specialized.Reports.Pages;

/// <summary>The figures that a folder's results allow, and notes on those that they do not.</summary>
internal sealed class ReportFigures
{
    private const int MostSweeps = 6;

    private const string ScalingCaption =
        "Estimates with one standard error, which is often smaller than the symbol. Solid lines are theory with "
        + "no fitted parameter. Dashed lines give only the scaling with N, and may be off by a sizeable factor. "
        + "Estimates that are unresolved or not above zero are left out.";

    private const string ExponentCaption =
        "The fitted exponents α of N^{α}, with one standard error, against the speed in units of the Fisher "
        + "speed. The curve is the theory for large N, and the crosses are its slopes over the same N as the fits. "
        + "Pulled waves fall as a power of ln N, so their fitted exponents reach zero only slowly.";

    private readonly FolderReader _folder;
    private readonly SweepResult _result;
    private readonly PointColumns _columns;
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<PointResult, ChartSource> _sources = [];
    private readonly List<Figure> _figures = [];
    private readonly List<string> _notes = [];
    private readonly List<string> _absent = [];

    public ReportFigures(FolderReader folder, SweepResult result, CancellationToken cancellation)
    {
        _folder = folder;
        _result = result;
        _cancellation = cancellation;
        _columns = new PointColumns(result.Points.Select(point => Label.OfPoint(point.Plan)));
        if (result.Points.Count(point => !point.IsFinished) is > 0 and int unfinished)
        {
            Warnings =
            [
                Text.Invariant(
                    $"Unfinished points: {unfinished} of {result.Points.Count}. Only what is stored is shown, "
                        + $"and `specialized run` on the folder continues the work."
                ),
            ];
        }

        AddProfiles(isMissed: result.Points.Any(point => point.Point is { IsIndividualBased: false, Release: null }));
        foreach (
            IGrouping<string, ChartKind> kinds in ProtocolRegistry
                .All.SelectMany(protocol => protocol.Charts)
                .Where(kind => kind.Text is not null)
                .GroupBy(kind => kind.Name)
        )
        {
            AddCharts(kinds.Key);
        }

        bool hasRates = result.Points.Any(point => point.Plan.Protocol is RateProtocol);
        AddScaling(isMissed: hasRates);
        AddExponents(isMissed: hasRates);
    }

    public IReadOnlyList<Figure> Figures => _figures;

    public IReadOnlyList<string> Warnings { get; } = [];

    /// <summary>Which figures are left out, and why.</summary>
    public IReadOnlyList<string> Notes => _notes;

    /// <summary>
    /// Writes each figure into figures/, and removes those of an earlier report, which would pass for this one's.
    /// </summary>
    public IReadOnlyList<FigureFiles> Write(OwnFiles files)
    {
        const string Folder = "figures";
        FigureFiles[] written = [.. _figures.Select(figure => figure.Write(files, Folder))];

        // A figure that was drawn from data that are now lost is all that is left of them.
        foreach (string name in _folder.HasLostData ? [] : _absent)
        {
            Figure.Remove(files, Folder, name);
        }

        return written;
    }

    private static string Shown(int shown, int all, string what) =>
        shown < all
            ? Text.Invariant(
                $" Shown are {shown} of the {all} {what}, spread over the classes and named in the figure."
            )
            : "";

    private ChartSource SourceOf(PointResult point)
    {
        _sources.TryAdd(point, _folder.Source(point, _cancellation));
        return _sources[point];
    }

    private void AddProfiles(bool isMissed)
    {
        if (!isMissed)
        {
            _absent.Add("profiles");
            return;
        }

        PointResult[] stored = [.. _result.Points.Where(point => _folder.Profile(point) is not null)];
        if (stored.Length > 0 && stored.Length < _result.Points.Count)
        {
            _notes.Add(
                Text.Invariant(
                    $"Points with no stored profile: {_result.Points.Count - stored.Length} of {_result.Points.Count}."
                )
            );
        }

        var text = new ChartText(
            "Profiles and foci",
            ProfilePanel.Caption,
            "no point has a stored profile. `specialized theory --plot` draws it from the model"
        );
        AddPerPoint("profiles", text, stored, (title, point) =>
            _folder.Profile(point) is { } profile ? ProfilePanel.Of(title, point.Class, profile) : null
        );
    }

    private void AddCharts(string name)
    {
        ChartText[] texts =
        [
            .. from protocol in _result.Points.Select(point => point.Plan.Protocol).Distinct()
            from kind in protocol.Charts
            where kind.Name == name && kind.Text is not null
            select kind.Text,
        ];
        if (texts.Length == 0)
        {
            // The figure of a protocol that the folder does not use is not missed, so it gets no note.
            _absent.Add(name);
            return;
        }

        string caption = string.Join(' ', [texts[0].Caption, .. texts.Select(text => text.Remark).OfType<string>()]);
        Panel? Draw(string title, PointResult point) =>
            point.ChartNamed(name) is { } kind ? ChartPanel.Of(title, kind.Draw(SourceOf(point))) : null;
        AddPerPoint(
            name,
            texts[0] with
            {
                Caption = caption,
            },
            [.. _result.Points.Where(point => point.ChartNamed(name) is not null)],
            Draw
        );
    }

    private void AddScaling(bool isMissed)
    {
        IReadOnlyList<PointResult[]> sweeps = SeriesInCapacity.Of(
            _result.Points.Where(point => point.Velocity is not null)
        );
        (string, IReadOnlyList<PointResult>)[] few =
        [
            .. from sweep in Selection.Few(sweeps, MostSweeps, sweep => sweep[0].Class)
            select (Selection.Title(_columns, Label.OfSeries(sweep), sweep[0].Class), sweep),
        ];
        var text = new ChartText(
            "Scaling with N",
            ScalingCaption + Shown(few.Length, sweeps.Count, "series"),
            "it needs estimates above zero at two capacities"
        );
        Add("scaling", text, ScalingQuantity.All.Select(quantity => ScalingPanel.Of(quantity, few)), isMissed);
    }

    private void AddExponents(bool isMissed)
    {
        int unplaced = _result.Exponents.Count(fit => fit.Points[0].Expectation.VelocityRatio is null);
        string without =
            unplaced > 0
                ? Text.Invariant(
                    $" Left out for lack of a Fisher speed v_{{F}}: {unplaced} of {_result.Exponents.Count} series."
                )
                : "";
        var text = new ChartText(
            "Exponents against v/v_{F}",
            ExponentCaption + without,
            "it needs estimates at two capacities, and a Fisher speed v_{F}, which exists only if r(0) > 0"
        );
        Add(
            "exponents",
            text,
            ScalingQuantity.All.Select(quantity => ExponentPanel.Of(quantity, _result.Exponents)),
            isMissed
        );
    }

    private void AddPerPoint(string name, ChartText text, PointResult[] suited, Func<string, PointResult, Panel?> draw)
    {
        PointResult[] few = Selection.Few(suited, Figure.MostPanels, point => point.Class);
        IEnumerable<Panel?> panels = few.Select(point =>
            draw(Selection.Title(_columns, Label.OfPoint(point.Plan), point.Class), point)
        );
        Add(
            name,
            text with
            {
                Caption = text.Caption + Shown(few.Length, suited.Length, "points that allow it"),
            },
            panels,
            isMissed: true
        );
    }

    private void Add(string name, ChartText text, IEnumerable<Panel?> panels, bool isMissed)
    {
        _cancellation.ThrowIfCancellationRequested();
        Panel[] drawn = [.. panels.OfType<Panel>().Where(panel => !panel.IsEmpty)];
        if (drawn.Length > 0)
        {
            _figures.Add(new(name, text.Title, text.Caption, drawn));
            return;
        }

        _absent.Add(name);
        if (isMissed)
        {
            _notes.Add($"The figure of {name} is left out: {text.Lack}.");
        }
    }
}
