using Specialized.Cli.Figures;
using Specialized.Cli.Output;
using Specialized.Files;
using Specialized.Protocols.Rates;
using Specialized.Studies;

namespace Specialized.Cli.Reports;

/// <summary>The figures that a folder's results allow, and notes on those that they do not.</summary>
internal sealed class ReportFigures
{
    private const int MostSweeps = 6;

    // A figure that was drawn from data that are now lost is all that is left of them.
    private readonly bool _hasLostData;
    private readonly SweepResult _result;
    private readonly PointColumns _columns;
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<PointResult, FitCurves?> _curves = [];
    private readonly List<Figure> _figures = [];
    private readonly List<string> _notes = [];
    private readonly List<string> _absent = [];

    public ReportFigures(FolderReader folder, SweepResult result, CancellationToken cancellation)
    {
        _result = result;
        _cancellation = cancellation;
        _hasLostData = folder.HasLostData;
        _columns = new PointColumns(result.Points.Select(point => RunOutput.Describe(point.Plan)));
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

        AddProfiles(folder);
        AddFor(
            point => point.Protocol != Protocol.Genealogy,
            () =>
            {
                AddTimeSeries(folder);
                AddScaling();
                AddExponents();
            }
        );
        AddFor(point => point.Protocol == Protocol.Genealogy, () => AddGenealogies(folder));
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
        foreach (string name in _hasLostData ? [] : _absent)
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

    /// <summary>The figures of a protocol that the folder does not use are not missed, so they get no notes.</summary>
    private void AddFor(Func<PointResult, bool> uses, Action add)
    {
        int notes = _notes.Count;
        add();
        _notes.RemoveRange(notes, _result.Points.Any(uses) ? 0 : _notes.Count - notes);
    }

    private void AddGenealogies(FolderReader folder)
    {
        void AddOne(
            string name,
            string title,
            string caption,
            Func<string, PointResult, GenealogyResult, Panel> draw
        ) =>
            AddPerPoint(
                name,
                title,
                caption,
                "no point has genealogies",
                point => point.Genealogies is not null,
                (label, point) => point.Genealogies is { } found ? draw(label, point, found) : null
            );
        AddOne("spectrum", "Site-frequency spectrum", Captions.Spectrum, GenealogyPanels.Spectrum);
        AddOne("mergers", "Where lineages merge", Captions.Mergers, (label, point, found) =>
            GenealogyPanels.Mergers(label, point, found, folder.Profile(point))
        );
        AddOne("tree", "A genealogy", Captions.Tree, (label, point, found) =>
            GenealogyPanels.Tree(label, point, found.Trees[0])
        );
    }

    private void AddProfiles(FolderReader folder)
    {
        HashSet<PointResult> stored = [.. _result.Points.Where(point => folder.Profile(point) is not null)];
        if (stored.Count > 0 && stored.Count < _result.Points.Count)
        {
            _notes.Add(
                Text.Invariant(
                    $"Points with no stored profile: {_result.Points.Count - stored.Count} of {_result.Points.Count}."
                )
            );
        }

        AddPerPoint(
            "profiles",
            "Profiles and foci",
            ProfilePanel.Caption,
            "no point has a stored profile. `specialized theory --plot` draws it from the model",
            stored.Contains,
            (title, point) => folder.Profile(point) is { } profile ? ProfilePanel.Of(title, point.Class, profile) : null
        );
    }

    private void AddTimeSeries(FolderReader folder)
    {
        Func<string, PointResult, Panel?> FromCurves(Func<string, PointResult, FitCurves, Panel> draw) =>
            (title, point) =>
                (_curves[point] = _curves.GetValueOrDefault(point) ?? folder.Curves(point)) is { } curves
                    ? draw(title, point, curves)
                    : null;
        AddPerPoint(
            "trajectories",
            "Front trajectories",
            Captions.Trajectories,
            "it needs a fluctuating front with two replicates and a measured speed",
            point => point is { Velocity: not null, Replicates: > 1, Point.Front: FrontRule.Fluctuating },
            FromCurves(
                (title, point, curves) => TimePanels.Trajectories(title, point, curves, folder.Replicates(point))
            )
        );
        AddPerPoint(
            "variance",
            "Front wandering",
            Captions.Variance,
            "no fluctuating front has an estimate of D_{f}",
            point => point is { FrontDiffusion: not null, Point.Front: FrontRule.Fluctuating },
            FromCurves(TimePanels.Variance)
        );
        AddPerPoint(
            "heterozygosity",
            "Loss of diversity",
            Captions.Heterozygosity,
            "no point with two genotypes has been measured",
            point => point is { Velocity: not null, Point.Genotypes: 2 },
            FromCurves(TimePanels.Heterozygosity)
        );
    }

    private void AddScaling()
    {
        IReadOnlyList<PointResult[]> sweeps = SeriesInCapacity.Of(
            _result.Points.Where(point => point.Velocity is not null)
        );
        (string, IReadOnlyList<PointResult>)[] few =
        [
            .. Selection
                .Few(sweeps, MostSweeps, sweep => sweep[0].Class)
                .Select(sweep => (Selection.Label(_columns, RunOutput.DescribeSeries(sweep), sweep[0].Class), sweep)),
        ];
        Add(
            "scaling",
            "Scaling with N",
            Captions.Scaling + Shown(few.Length, sweeps.Count, "series"),
            "it needs estimates above zero at two capacities",
            Quantity.All.Select(quantity => ScalingPanel.Of(quantity, few))
        );
    }

    private void AddExponents()
    {
        int unplaced = _result.Exponents.Count(fit => fit.Points[0].Expectation.VelocityRatio is null);
        string without =
            unplaced > 0
                ? Text.Invariant(
                    $" Left out for lack of a Fisher speed v_{{F}}: {unplaced} of {_result.Exponents.Count} series."
                )
                : "";
        Add(
            "exponents",
            "Exponents against v/v_{F}",
            Captions.Exponents + without,
            "it needs estimates at two capacities, and a Fisher speed v_{F}, which exists only if r(0) > 0",
            Quantity.All.Select(quantity => ExponentPanel.Of(quantity, _result.Exponents))
        );
    }

    private void AddPerPoint(
        string name,
        string title,
        string caption,
        string lack,
        Func<PointResult, bool> suits,
        Func<string, PointResult, Panel?> draw
    )
    {
        PointResult[] suited = [.. _result.Points.Where(suits)];
        PointResult[] few = Selection.Few(suited, Figure.MostPanels, point => point.Class);
        Add(
            name,
            title,
            caption + Shown(few.Length, suited.Length, "points that allow it"),
            lack,
            few.Select(point => draw(Selection.Label(_columns, RunOutput.Describe(point.Plan), point.Class), point))
        );
    }

    private void Add(string name, string title, string caption, string lack, IEnumerable<Panel?> panels)
    {
        _cancellation.ThrowIfCancellationRequested();
        Panel[] drawn = [.. panels.OfType<Panel>().Where(panel => !panel.IsEmpty)];
        if (drawn.Length > 0)
        {
            _figures.Add(new(name, title, caption, drawn));
        }
        else
        {
            _absent.Add(name);
            _notes.Add($"The figure of {name} is left out: {lack}.");
        }
    }
}
