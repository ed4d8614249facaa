using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.Models;
using Specialized.Numerics.Lanes;
using V = Specialized.Numerics.Lanes.Lanes256<double>;

namespace Specialized.Theory.Lattice;

/// <summary>
/// The simulated map without noise, p ← g(Mp) with g(u) = u/(1 − r(u)), in a window that follows the front. Beyond the
/// window the profile is taken to go on as e^{−kx}. With the front's own k that is exact, so the window can be short.
/// </summary>
internal sealed unsafe class Orbit
{
    private readonly int _behind;
    private double[] _density;
    private double[] _next;
    private double[]? _emigrants;
    private double _filled;

    public Orbit(GrowthSurvey survey, double migration, double behind, double ahead, double decay)
    {
        Survey = survey;
        Migration = migration;
        Decay = decay;
        _behind = (int)Math.Ceiling(behind);
        Length = (_behind + (int)Math.Ceiling(ahead) + 3) & -4;
        _density =
        [
            .. Enumerable.Range(-1, Length + 2).Select(x => survey.Bulk / (1 + Math.Exp(decay * (x + 0.5 - _behind)))),
        ];
        _next = new double[Length + 2];
        _filled = Density.ToArray().Sum() / survey.Bulk;
    }

    public GrowthSurvey Survey { get; }

    public double Migration { get; }

    public int Length { get; }

    public double Decay { get; set; }

    public ReadOnlySpan<double> Density => _density.AsSpan(1, Length);

    /// <summary>How many patches the window moved after the last step: 0 or 1.</summary>
    public int Moved { get; private set; }

    public Orbit Copy()
    {
        var copy = (Orbit)MemberwiseClone();
        copy._density = [.. _density];
        copy._next = [.. _next];
        copy._emigrants = null;
        return copy;
    }

    /// <summary>Takes a step, and returns how far the front advanced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Step()
    {
        double ratio = Math.Exp(-Decay);
        double change;
        (_density[0], _density[^1]) = (_density[1], _density[^2] * ratio);
        fixed (
            double* density = _density,
                next = _next,
                emigrants = Emigrants()
        )
        {
            double* sums = stackalloc double[] { 0, 0, 0, 0 };
            Survey.Growth.Compiled.MigrateAndGrow<V, Pass>(
                new()
                {
                    Density = density + 1,
                    Emigrants = emigrants + 1,
                    Next = next + 1,
                    Sums = sums,
                    Half = Migration / 2,
                    Length = Length,
                }
            );
            change = (sums[0] + sums[1] + sums[2] + sums[3]) / Survey.Bulk;
        }

        (_density, _next) = (_next, _density);
        _filled += change;
        Moved = _filled > _behind ? 1 : 0;
        if (Moved == 1)
        {
            // The dropped patch counts as a whole one, and what it lacked is progress that the window would not see.
            double lacking = 1 - _density[1] / Survey.Bulk;
            _density[^1] = _density[^2] * ratio;
            Array.Copy(_density, 2, _density, 1, Length);
            change += lacking + _density[^2] / Survey.Bulk;
            _filled += lacking + _density[^2] / Survey.Bulk - 1;
        }

        return change;
    }

    /// <summary>φ = p·d(p).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Emigrants()
    {
        if (Survey.Growth.CompiledDispersal is not { } dispersal)
        {
            return _density;
        }

        _emigrants ??= new double[_density.Length];
        for (int x = 0; x < _density.Length; x++)
        {
            _emigrants[x] = _density[x] * dispersal.Rate(_density[x]);
        }

        return _emigrants;
    }

    private struct Pass : IGrowthPass<V>
    {
        public double* Density;
        public double* Emigrants;
        public double* Next;
        public double* Sums;
        public double Half;
        private V _here;
        private V _inflow;

        public nint Length { readonly get; set; }

        [MethodImpl(Jit.Inline)]
        public V Migrate(nint patch)
        {
            _here = V.Load(Density, patch);
            V leaving = V.Load(Emigrants, patch);
            _inflow =
                V.Create(Half) * (V.Load(Emigrants, patch - 1) - leaving + (V.Load(Emigrants, patch + 1) - leaving));
            return V.MinNative(_here + _inflow, V.Create(1));
        }

        [MethodImpl(Jit.Inline)]
        public readonly void Grow(nint patch, V rate)
        {
            V change = _inflow + (_here + _inflow) * rate / (V.Create(1) - rate);
            V.Store(_here + change, Next, patch);
            V.Store(V.Load(Sums, 0) + change, Sums, 0);
        }
    }
}
