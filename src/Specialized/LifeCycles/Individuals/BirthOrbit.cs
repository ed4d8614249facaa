using System.Runtime.CompilerServices;

namespace Specialized.LifeCycles.Individuals;

/// <summary>
/// The individual-based map without noise, ρ ← dispersal(ρ·w(ρ)), in a window that follows the front. Beyond the window
/// the profile goes on with a constant ratio, so with the front's own the window can be short.
/// </summary>
internal sealed class BirthOrbit
{
    /// <summary>Lower densities are taken for 0, before they become denormal and slow.</summary>
    private const double Vanishing = 1e-280;

    private readonly IndividualBased _cycle;
    private readonly Func<double, double> _fecundity;
    private readonly FrontPlace _place;
    private readonly double _bulk;
    private readonly int _behind;
    private double[] _fecundities = [];
    private double[] _leaving = [];
    private double[] _movers = [];
    private double[] _arrivals = [];

    /// <summary>Starts from a step.</summary>
    public BirthOrbit(
        IndividualBased cycle,
        Func<double, double> fecundity,
        FrontPlace place,
        double behind,
        double ahead
    )
    {
        _cycle = cycle;
        _fecundity = fecundity;
        _place = place;
        _bulk = cycle.Survey.RequireBulk();
        _behind = (int)Math.Ceiling(behind);
        Density = [.. Enumerable.Repeat(_bulk, _behind)];
        Place = _behind;
        Lengthen((int)Math.Ceiling(ahead));
    }

    public double[] Density { get; private set; }

    /// <summary>The ratio from patch to patch beyond the window.</summary>
    public double Ratio { get; set; }

    /// <summary>X within the window.</summary>
    public double Place { get; private set; }

    /// <summary>How many patches the window moved after the last step.</summary>
    public int Moved { get; private set; }

    /// <summary>Whether the front has lost half of the window behind it, or is no number.</summary>
    public bool HasFallenBack => !(Place > _behind / 2.0);

    /// <summary>Adds empty patches ahead.</summary>
    public void Lengthen(int patches)
    {
        Density = [.. Density, .. new double[patches]];
        _fecundities = new double[Density.Length];
        _leaving = new double[Density.Length];
        _movers = new double[Density.Length];
        _arrivals = new double[Density.Length];
    }

    /// <summary>Takes a step, and returns how far the front advanced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Step()
    {
        double[] density = Density;
        for (int x = 0; x < density.Length; x++)
        {
            _fecundities[x] = density[x] > Vanishing ? _fecundity(density[x]) : 0;

            // Where nobody is born, a formula such as (1 − e^−n)/n need not have a value.
            double births = density[x] * _fecundities[x];
            double leaving = _cycle.Leaving(births);
            _leaving[x] = births > 0 || double.IsFinite(leaving) ? leaving : 0;
        }

        Reproduce(density);
        double place = _place.In(density, _bulk);
        double advance = place - Place;
        Moved = place > _behind ? Math.Min((int)(place - _behind) + 1, density.Length - 1) : 0;
        Place = place - Moved;
        Shift(density);
        return advance;
    }

    /// <summary>Takes a part of the population through the step that was last taken.</summary>
    public void Carry(double[] part)
    {
        Reproduce(part);
        Shift(part);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reproduce(double[] row)
    {
        for (int x = 0; x < row.Length; x++)
        {
            double births = row[x] * _fecundities[x];
            _movers[x] = births * _leaving[x];
            row[x] = births - _movers[x];
        }

        _cycle.Moves.Apply(_movers, _arrivals, Ratio);
        for (int x = 0; x < row.Length; x++)
        {
            row[x] += _arrivals[x];
        }
    }

    private void Shift(double[] row)
    {
        Array.Copy(row, Moved, row, 0, row.Length - Moved);
        for (int x = row.Length - Moved; x < row.Length; x++)
        {
            row[x] = row[x - 1] * Ratio;
        }
    }
}
