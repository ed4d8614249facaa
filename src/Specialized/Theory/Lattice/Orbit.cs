using System.Runtime.CompilerServices;
using Specialized.LifeCycles;

namespace Specialized.Theory.Lattice;

/// <summary>
/// The simulated map without noise, p ← g(Mp), in a window that follows the front. Beyond the window the profile is
/// taken to go on as e^{−kx}. With the front's own k that is exact, so the window can be short.
/// </summary>
internal sealed class Orbit
{
    private readonly OrbitMap _map;
    private readonly double _bulkDensity;
    private readonly int _behind;

    // Patch x is at index x + 1, between the mirror image of the first patch and the continuation of the last.
    private double[] _density;
    private double[] _next;
    private double[]? _movers;

    // The window's population, in bulk patches.
    private double _filled;

    public Orbit(WrightFisher cycle, double bulkDensity, double behind, double ahead, double decay)
    {
        LifeCycle = cycle;
        Decay = decay;
        _map = OrbitMap.Of(cycle);
        _bulkDensity = bulkDensity;
        _behind = (int)Math.Ceiling(behind);
        Length = OrbitMap.WholeVectors(_behind + (int)Math.Ceiling(ahead));

        double Logistic(int x) => bulkDensity / (1 + Math.Exp(decay * (x + 0.5 - _behind)));
        _density = [.. Enumerable.Range(-1, Length + 2).Select(Logistic)];
        _next = new double[Length + 2];
        _filled = Density.ToArray().Sum() / bulkDensity;
    }

    public WrightFisher LifeCycle { get; }

    public int Length { get; }

    /// <summary>The k with which the profile is continued.</summary>
    public double Decay { get; set; }

    public ReadOnlySpan<double> Density => _density.AsSpan(1, Length);

    /// <summary>How many patches the window moved after the last step: 0 or 1.</summary>
    public int Moved { get; private set; }

    public Orbit Copy()
    {
        var copy = (Orbit)MemberwiseClone();
        copy._density = [.. _density];
        copy._next = [.. _next];
        copy._movers = null;
        return copy;
    }

    /// <summary>Raises every density by a small share, and returns how far that advanced the front.</summary>
    public double Raise(double share)
    {
        double advance = share * Density.ToArray().Sum() / _bulkDensity;
        _filled += advance;
        for (int x = 0; x < _density.Length; x++)
        {
            _density[x] *= 1 + share;
        }

        return advance;
    }

    /// <summary>Takes a step, and returns how far the front advanced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Step()
    {
        double ratio = Math.Exp(-Decay);
        _density[0] = _density[1];
        _density[^1] = _density[^2] * ratio;
        double advance = _map.Apply(_density, Movers(), _next) / _bulkDensity;
        (_density, _next) = (_next, _density);

        _filled += advance;
        Moved = _filled > _behind ? 1 : 0;
        if (Moved == 1)
        {
            // The dropped patch counts as a whole one, and what it lacked is progress that the window would not see.
            double lacking = 1 - _density[1] / _bulkDensity;
            _density[^1] = _density[^2] * ratio;
            Array.Copy(_density, 2, _density, 1, Length);
            double entering = _density[^2] / _bulkDensity;
            advance += lacking + entering;
            _filled += lacking + entering - 1;
        }

        return advance;
    }

    /// <summary>Takes several steps, and returns how far the front advanced.</summary>
    public double Advance(int steps)
    {
        double advance = 0;
        for (int step = 0; step < steps; step++)
        {
            advance += Step();
        }

        return advance;
    }

    /// <summary>φ = p·d(p).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Movers()
    {
        if (LifeCycle.Growth.CompiledDispersal is not { } dispersal)
        {
            return _density;
        }

        _movers ??= new double[_density.Length];
        for (int x = 0; x < _density.Length; x++)
        {
            _movers[x] = _density[x] * dispersal.Rate(_density[x]);
        }

        return _movers;
    }
}
