using Specialized.Protocols;
using Specialized.Reports.Figures;

namespace Specialized.Reports.Paper;

/// <summary>The continuum theory along one parameter of a model.</summary>
internal sealed class Scan
{
    private readonly (double Value, TravellingWave Wave)[] _waves;
    private readonly double[] _edges;

    public Scan(
        GrowthFunction growth,
        string parameter,
        double from,
        double to,
        double migration = SweepPoint.DefaultMigration
    )
    {
        GrowthFunction At(double value) =>
            growth.Model.With(growth.Parameters.Select(pair => (pair.Key, pair.Key == parameter ? value : pair.Value)));

        // The curves have corners at the boundaries, so those are among the values.
        _edges = [from, .. new PhaseDiagram(At, from, to, migration).Boundaries.Select(boundary => boundary.Value), to];
        _waves =
        [
            .. Grid(from, to, 60)
                .Concat(_edges[1..^1])
                .Order()
                .Select(value => (value, new TravellingWave(At(value), migration))),
        ];
    }

    public Scan(string model, string parameter, double from, double to)
        : this(BuiltInModels.Catalogue[model].With((parameter, from)), parameter, from, to) { }

    public IEnumerable<TravellingWave> Waves => _waves.Select(entry => entry.Wave);

    public static IEnumerable<double> Grid(double from, double to, int steps) =>
        Enumerable.Range(0, steps + 1).Select(i => i == steps ? to : from + (to - from) * i / steps);

    public IEnumerable<Datum> Curve(Func<TravellingWave, double?> value) =>
        _waves.Select(entry => new Datum(entry.Value, value(entry.Wave) ?? double.NaN));

    /// <summary>A band for each class. The outer ones reach <paramref name="margin"/> further.</summary>
    public IEnumerable<Series> Bands(double margin = 0) =>
        from band in _edges.Zip(_edges.Skip(1))
        where band.Second > band.First
        let known = _waves.MinBy(entry => Math.Abs(entry.Value - (band.First + band.Second) / 2)).Wave.Class
        select Series.Band(
            Names.Class(known),
            Ink.Of(known),
            band.First - (band.First == _edges[0] ? margin : 0),
            band.Second + (band.Second == _edges[^1] ? margin : 0)
        );
}
