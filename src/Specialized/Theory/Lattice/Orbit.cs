using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.Lanes;
using Specialized.Modeling;
using V = Specialized.Lanes.Lanes256<double>;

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
    private double _filled;

    public Orbit(GrowthSurvey survey, double migration, double behind, double ahead, double decay)
    {
        (Survey, Migration, Decay, _behind) = (survey, migration, decay, (int)Math.Ceiling(behind));
        Length = (_behind + (int)Math.Ceiling(ahead) + 3) & -4;
        _density = [.. Enumerable.Range(-1, Length + 2).Select(x => survey.Bulk / (1 + Math.Exp(decay * (x + 0.5 - _behind))))];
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
        (copy._density, copy._next) = ([.. _density], [.. _next]);
        return copy;
    }

    /// <summary>(Mv)ₓ, for a row that reflects at the back and continues with <paramref name="tailRatio"/> ahead.</summary>
    [MethodImpl(Jit.Inline)]
    public double Mixed(ReadOnlySpan<double> row, int x, double tailRatio) =>
        row[x] + Migration / 2 * (row[Math.Max(x - 1, 0)] - row[x] + ((x + 1 < row.Length ? row[x + 1] : row[x] * tailRatio) - row[x]));

    /// <summary>g/u, g′ and g″ at every patch, for the next step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Linearize(Span<double> gain, Span<double> slope, Span<double> curvature)
    {
        CompiledGrowth growth = Survey.Growth.Compiled;
        double ratio = Math.Exp(-Decay);
        for (int x = 0; x < Length; x++)
        {
            double u = Math.Min(Mixed(Density, x, ratio), 1), a = gain[x] = 1 / (1 - growth.Rate(u)), first = growth.FirstDerivative(u);
            slope[x] = a * (1 + u * a * first);
            if (!curvature.IsEmpty)
            {
                curvature[x] = a * a * (2 * first * (1 + u * a * first) + u * growth.SecondDerivative(u));
            }
        }
    }

    /// <summary>Takes a step, and returns how far the front advanced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Step()
    {
        double ratio = Math.Exp(-Decay), change;
        (_density[0], _density[^1]) = (_density[1], _density[^2] * ratio);
        fixed (double* density = _density, next = _next)
        {
            double* sums = stackalloc double[] { 0, 0, 0, 0 };
            Survey.Growth.Compiled.MigrateAndGrow<V, Pass>(new() { Density = density + 1, Next = next + 1, Sums = sums, Half = Migration / 2, Length = Length });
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

    private struct Pass : IGrowthPass<V>
    {
        public double* Density;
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
            _inflow = V.Create(Half) * (V.Load(Density, patch - 1) - _here + (V.Load(Density, patch + 1) - _here));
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
