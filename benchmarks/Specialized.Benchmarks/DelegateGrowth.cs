using System.Runtime.CompilerServices;
using Specialized.CompilerServices;

namespace Specialized.Benchmarks;

/// <summary>What a library without a generator would do: the same passes, but a delegate call for each patch's rate.</summary>
internal sealed unsafe class DelegateGrowth(Func<double, double> rate) : CompiledGrowth
{
    public static GrowthFunction Of(Func<double, double> rate) => Registration.Model("delegate", "", "", [], _ => new DelegateGrowth(rate)).With();

    public override double Rate(double rho) => rate(rho);

    public override double FirstDerivative(double rho) => MathNet.Numerics.Differentiate.FirstDerivative(rate, rho);

    public override double SecondDerivative(double rho) => MathNet.Numerics.Differentiate.SecondDerivative(rate, rho);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void MigrateAndGrow<TLanes, TPass>(in TPass stretch)
    {
        TPass pass = stretch;
        double* doubles = stackalloc double[8];
        float* singles = (float*)doubles;
        for (nint patch = 0; patch < pass.Length; patch += TLanes.Count)
        {
            TLanes.Store(pass.Migrate(patch), doubles, 0);
            for (int lane = 0; lane < TLanes.Count; lane++)
            {
                if (TLanes.IsSingle)
                {
                    singles[lane] = (float)rate(singles[lane]);
                }
                else
                {
                    doubles[lane] = rate(doubles[lane]);
                }
            }

            pass.Grow(patch, TLanes.Load(doubles, 0));
        }
    }
}
