using Specialized.Theory;

namespace Specialized.Protocols;

/// <summary>
/// Named series that belong on one pair of axes. It says what they are, and leaves their look to the report.
/// </summary>
internal sealed record Chart(Axis X, Axis Y, IReadOnlyList<Curve> Curves);

/// <summary>What a curve is.</summary>
internal enum CurveRole
{
    /// <summary>Separate estimates, with their errors.</summary>
    Estimates,

    /// <summary>A measured function, sampled densely.</summary>
    Measured,

    /// <summary>The path of one replicate, or of one part of it, among many.</summary>
    Path,

    /// <summary>The one path that matters most.</summary>
    MainPath,

    /// <summary>A line that was fitted.</summary>
    Fit,

    /// <summary>The two ends of the range that a fit used.</summary>
    FittedWindow,

    Theory,

    /// <summary>What theory tends to as N grows.</summary>
    Limit,

    /// <summary>What theory gives for a class of waves, to compare with.</summary>
    Reference,

    /// <summary>A shape that only shows where things are.</summary>
    Backdrop,

    /// <summary>What lies between y less its error and y plus its error.</summary>
    Range,

    /// <summary>The middles of cells of a picture that have the same mixture of genotypes.</summary>
    Cells,
}

/// <summary>One series of a chart. Those with the same label share an entry in its legend.</summary>
internal sealed record Curve(CurveRole Role, string Label, IEnumerable<Datum> Data)
{
    /// <summary>The class of wave that it belongs to, if any.</summary>
    public WaveClass? Class { get; init; }

    /// <summary>What a fit gave. It is shown after the label.</summary>
    public Estimate? Fitted { get; init; }

    /// <summary>What follows the label otherwise, and differs from point to point.</summary>
    public string Detail { get; init; } = "";

    /// <summary>Whether it is set against another curve of the same role.</summary>
    public bool IsContrast { get; init; }

    /// <summary>What its cells are like, if it has any.</summary>
    public PictureCell Cell { get; init; }
}

/// <summary>The size of a picture's cells, and the share of the first genotype in them.</summary>
internal readonly record struct PictureCell(double Width, double Height, double FirstShare);

/// <summary>A value, with one standard error of y if it has one.</summary>
internal readonly record struct Datum(double X, double Y, double? Error = null);

/// <summary>A chart that a protocol can give for a point.</summary>
/// <param name="Name">Names its files. Protocols that use the same name share a figure.</param>
/// <param name="Suits">Whether a point has it.</param>
/// <param name="Draw">Works it out.</param>
internal sealed record ChartKind(string Name, Func<PointResult, bool> Suits, Func<ChartSource, Chart> Draw)
{
    /// <summary>
    /// What a report says about it. Null for a chart that reports leave out, as one that needs the model must be.
    /// </summary>
    public ChartText? Text { get; init; }
}

/// <param name="Title">The figure's title.</param>
/// <param name="Caption">How to read it.</param>
/// <param name="Lack">Why it is left out, if no point suits it.</param>
internal sealed record ChartText(string Title, string Caption, string Lack)
{
    /// <summary>What the caption adds for one protocol, in a figure that several share.</summary>
    public string? Remark { get; init; }
}

/// <summary>What a point's charts are worked out from.</summary>
/// <param name="result">The point.</param>
/// <param name="replicates">Its replicates, read anew each time that they are gone through.</param>
/// <param name="profile">Its front, if that was stored.</param>
/// <param name="cancellation">Stops a chart that steps fronts.</param>
internal sealed class ChartSource(
    PointResult result,
    IEnumerable<IObservations> replicates,
    ProfileSketch? profile,
    CancellationToken cancellation
)
{
    private readonly Dictionary<Type, object> _shared = [];

    public PointResult Result { get; } = result;

    public IEnumerable<IObservations> Replicates { get; } = replicates;

    public ProfileSketch? Profile { get; } = profile;

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>Works out only once what several charts need.</summary>
    public T Shared<T>(Func<T> compute)
        where T : notnull
    {
        if (!_shared.ContainsKey(typeof(T)))
        {
            _shared[typeof(T)] = compute();
        }

        return (T)_shared[typeof(T)];
    }
}
