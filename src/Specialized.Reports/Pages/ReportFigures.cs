using Specialized.Files;
using Specialized.Protocols;
using Specialized.Protocols.Rates;
using Specialized.Reports.Figures;
using Specialized.Reports.Figures.Sweeps;
using Specialized.Reports.Tables;
using Specialized.Studies.Storage;
using Specialized.Theory;

namespace Specialized.Reports.Pages;

/// <summary>
/// The figures that a folder's results allow, and notes on those that they do not. Each is worked out only when it is
/// asked for.
/// </summary>
internal sealed class ReportFigures
{
    private const int MostSweeps = 6;
    private const int MostExponents = 100;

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
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<PointResult, ChartSource> _sources = [];
    private readonly OrderedDictionary<string, Lazy<Figure?>> _figures = [];
    private readonly List<string> _notes = [];

    public ReportFigures(FolderReader folder, SweepResult result, CancellationToken cancellation)
    {
        _folder = folder;
        _result = result;
        _cancellation = cancellation;
        Names = new PointNames(result.Points);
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

        foreach ((int place, string name) in SweepFigure.Names.Index())
        {
            Offer(name, _ => Sweep(name, place));
        }

        Offer("profiles", Profiles);
        IEnumerable<ChartKind> kinds = ProtocolRegistry.All.SelectMany(protocol => protocol.Charts);
        foreach (string name in kinds.Where(kind => kind.Text is not null).Select(kind => kind.Name).Distinct())
        {
            Offer(name, Charts);
        }

        Offer("scaling", Scaling);
        Offer("exponents", Exponents);
    }

    public PointNames Names { get; }

    /// <summary>The most telling one comes first.</summary>
    public IEnumerable<Figure> Figures => _figures.Values.Select(figure => figure.Value).OfType<Figure>();

    public IReadOnlyList<string> Warnings { get; } = [];

    /// <summary>Which figures are left out, and why.</summary>
    public IReadOnlyList<string> Notes
    {
        get
        {
            _ = Figures.Count();
            return _notes;
        }
    }

    private bool HasRates => _result.Points.Any(point => point.Plan.Protocol is RateProtocol);

    /// <summary>Null if the results do not allow it.</summary>
    public Figure? Named(string name) => _figures.GetValueOrDefault(name)?.Value;

    /// <summary>
    /// Writes each figure into figures/, and removes those of an earlier report, which would pass for this one's.
    /// </summary>
    public IReadOnlyList<FigureFiles> Write(OwnFiles files)
    {
        const string Folder = "figures";
        FigureFiles[] written = [.. Figures.Select(figure => figure.Write(files, Folder))];

        // A figure that was drawn from data that are now lost is all that is left of them.
        foreach (string name in _folder.HasLostData ? [] : _figures.Keys.Where(name => Named(name) is null))
        {
            Figure.Remove(files, Folder, name);
        }

        return written;
    }

    private static string Shown(int shown, int all, string what) =>
        shown < all ? Text.Invariant($" Shown are {shown} of the {all} {what}, spread over the classes.") : "";

    private ChartSource SourceOf(PointResult point)
    {
        _sources.TryAdd(point, _folder.Source(point, _cancellation));
        return _sources[point];
    }

    private void Offer(string name, Func<string, Figure?> draw) =>
        _figures.Add(
            name,
            new(() =>
            {
                _cancellation.ThrowIfCancellationRequested();
                return draw(name);
            })
        );

    /// <summary>Each protocol's points get a figure for each thing that they differ in, while the names last.</summary>
    private Figure? Sweep(string name, int place)
    {
        IEnumerable<(SweepRow[] Rows, SweptAxis X)> sweeps =
            from alike in MeasuredGroup.Of(_result.Points)
            let rows = alike
                .Points.Where(point => point.Failure is null)
                .Select(point => SweepRow.Of(point, Names.Labels(point)))
                .ToArray()
            from axis in SweptAxis.In(rows).Index()
            where axis.Index == 0 || axis.Item.Name != "N" || alike.Protocol is not RateProtocol
            orderby axis.Index
            select (rows, axis.Item);
        return sweeps.Skip(place).Select(sweep => SweepFigure.Of(name, sweep.Rows, sweep.X)).FirstOrDefault();
    }

    private Figure? Profiles(string name)
    {
        PointResult[] fronts =
        [
            .. _result.Points.Where(point =>
                point is { Failure: null, Point: { IsIndividualBased: false, Release: null } }
            ),
        ];
        if (fronts.Length == 0)
        {
            return null;
        }

        PointResult[] stored = [.. fronts.Where(point => _folder.Profile(point) is not null)];
        if (stored.Length > 0 && stored.Length < fronts.Length)
        {
            _notes.Add(
                Text.Invariant($"Points with no stored profile: {fronts.Length - stored.Length} of {fronts.Length}.")
            );
        }

        var text = new ChartText(
            ProfilePanel.Title,
            ProfilePanel.CaptionOf(Compared(stored).Select(point => SourceOf(point).Profile).OfType<ProfileSketch>()),
            "no point has a stored profile. `specialized theory --plot` draws it from the model"
        );
        return PerPoint(name, text, stored, (title, point) =>
            SourceOf(point).Profile is { } profile ? ProfilePanel.Marked(title, point.Class, profile) : null
        );
    }

    private Figure? Charts(string name)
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
            return null;
        }

        string caption = string.Join(' ', [texts[0].Caption, .. texts.Select(text => text.Remark).OfType<string>()]);
        PointResult[] suited = [.. _result.Points.Where(point => point.ChartNamed(name) is not null)];
        return PerPoint(name, texts[0] with { Caption = caption }, suited, (title, point) =>
            point.ChartNamed(name) is { } kind ? ChartPanel.Of(title, kind.Draw(SourceOf(point))) : null
        );
    }

    private Figure? Scaling(string name)
    {
        if (!HasRates)
        {
            return null;
        }

        IReadOnlyList<PointResult[]> sweeps = SeriesInCapacity.Of(
            _result.Points.Where(point => point.Velocity is not null)
        );
        (string, IReadOnlyList<PointResult> Points)[] few =
        [
            .. from sweep in Selection.Few(sweeps, MostSweeps, sweep => sweep[0].Class)
            select (Selection.Title(Names.Columns, Label.OfSeries(sweep), sweep[0].Class), sweep),
        ];
        var text = new ChartText(
            "Scaling with N",
            ScalingCaption + Shown(few.Length, sweeps.Count, "series"),
            "it needs estimates above zero at two capacities"
        );
        string subject = Names.Subject(few.SelectMany(sweep => sweep.Points));
        return Titled(name, text, subject, ScalingQuantity.All.Select(quantity => ScalingPanel.Of(quantity, few)));
    }

    private Figure? Exponents(string name)
    {
        if (!HasRates)
        {
            return null;
        }

        IReadOnlyList<ScalingExponents> fits = _result.Exponents;
        int unplaced = fits.Count(fit => fit.Points[0].Expectation.VelocityRatio is null);
        string without =
            unplaced > 0
                ? Text.Invariant($" Left out for lack of a Fisher speed v_{{F}}: {unplaced} of {fits.Count} series.")
                : "";
        ScalingExponents[] few = Selection.Few(fits, MostExponents, fit => fit.Points[0].Class);
        var text = new ChartText(
            "Exponents against v/v_{F}",
            ExponentCaption + without + Shown(few.Length, fits.Count, "series"),
            "it needs estimates at two capacities, and a Fisher speed v_{F}, which exists only if r(0) > 0"
        );
        string subject = Names.Subject(few.SelectMany(fit => fit.Points));
        IEnumerable<Panel> panels = ScalingQuantity.All.Select(quantity => ExponentPanel.Of(quantity, few));
        return Titled(name, text, subject, panels);
    }

    private static PointResult[] Compared(PointResult[] suited) =>
        Selection.Few(suited, Figure.MostCompared, point => point.Class);

    /// <summary>A few points side by side. A single one is named under the figure's title.</summary>
    private Figure? PerPoint(string name, ChartText text, PointResult[] suited, Func<string, PointResult, Panel?> draw)
    {
        PointResult[] few = Compared(suited);
        IEnumerable<Panel?> drawn = few.Select(point => draw(few.Length > 1 ? Names.Title(point) : "", point));
        Panel[] panels = [.. drawn.OfType<Panel>().Where(panel => !panel.IsEmpty)];
        Panel[]? shared = SharedAxes.Of(panels);
        string subject = Names.Subject(few) + (few is [{ Class: { } known }] ? $" ({Text.Kebab(known)})" : "");
        string caption = text.Caption + Shown(few.Length, suited.Length, "points that allow it");
        subject += shared is null ? "; each panel has its own scales" : "";
        return Titled(name, text with { Caption = caption }, subject, shared ?? panels);
    }

    /// <summary>Null, with a note, if nothing is in its panels.</summary>
    private Figure? Titled(string name, ChartText text, string subject, IEnumerable<Panel> panels)
    {
        Panel[] drawn = [.. panels.Where(panel => !panel.IsEmpty)];
        if (drawn.Length == 0)
        {
            _notes.Add($"The figure of {name} is left out: {text.Lack}.");
            return null;
        }

        return new(name, text.Title, text.Caption, drawn) { Subject = subject };
    }
}
