using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.LifeCycles;
using Specialized.Numerics.Lanes;
using V = Specialized.Numerics.Lanes.Lanes256<double>;

namespace Specialized.Theory.Lattice;

/// <summary>
/// One generation of a row of densities, through the model's generated loop. It always takes four patches at a time, so
/// that its rounding is the same on every processor.
/// </summary>
internal abstract unsafe class OrbitMap
{
    public static OrbitMap Of(WrightFisher cycle) => WrightFisher.InVectors(new Choice(cycle));

    public static int WholeVectors(int patches) => (patches + V.Count - 1) & -V.Count;

    /// <summary>Each row has one more patch at either end, which is read and not written.</summary>
    /// <returns>The gain in total density.</returns>
    public abstract double Apply(double[] density, double[] movers, double[] next);

    private sealed class Choice(WrightFisher cycle) : IVectorUser<OrbitMap>
    {
        public OrbitMap Use<TCycle>()
            where TCycle : struct, IVectorLifeCycle => new Map<TCycle>(cycle.Growth.Compiled, cycle.Stencil.Migration);
    }

    private sealed class Map<TCycle>(CompiledGrowth growth, double migration) : OrbitMap
        where TCycle : struct, IVectorLifeCycle
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override double Apply(double[] density, double[] movers, double[] next)
        {
            double* sums = stackalloc double[] { 0, 0, 0, 0 };
            fixed (
                double* densityRow = density,
                    moverRow = movers,
                    nextRow = next
            )
            {
                growth.MigrateAndGrow<V, Pass<TCycle>>(
                    new()
                    {
                        Density = densityRow + 1,
                        Movers = moverRow + 1,
                        Next = nextRow + 1,
                        Sums = sums,
                        HalfMigration = migration / 2,
                        Length = density.Length - 2,
                    }
                );
            }

            return sums[0] + sums[1] + sums[2] + sums[3];
        }
    }

    private struct Pass<TCycle> : IGrowthPass<V>
        where TCycle : struct, IVectorLifeCycle
    {
        public double* Density;
        public double* Movers;
        public double* Next;
        public double* Sums;
        public double HalfMigration;

        private V _here;
        private V _inflow;

        public nint Length { readonly get; set; }

        [MethodImpl(Jit.Inline)]
        public V Migrate(nint patch)
        {
            V exchange = TCycle.Exchange(V.Load(Movers, patch - 1), V.Load(Movers, patch), V.Load(Movers, patch + 1));
            _here = V.Load(Density, patch);
            _inflow = V.Create(HalfMigration) * exchange;
            return V.MinNative(_here + _inflow, V.Create(1));
        }

        [MethodImpl(Jit.Inline)]
        public readonly void Grow(nint patch, V rate)
        {
            V change = _inflow + TCycle.Gain(_here + _inflow, rate);
            V.Store(_here + change, Next, patch);
            V.Store(V.Load(Sums, 0) + change, Sums, 0);
        }
    }
}
