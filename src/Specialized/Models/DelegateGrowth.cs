using System.Runtime.CompilerServices;
using Specialized.CompilerServices;

namespace Specialized.Models;

/// <summary>
/// A growth rate that has no formula to compile. It runs the same passes, with a call for each patch.
/// </summary>
internal sealed unsafe class DelegateGrowth(Func<double, double> rate) : CompiledGrowth
{
    public static GrowthFunction Of(string name, Func<double, double> rate) =>
        Registration.Model(name, "", "", "", [], _ => new DelegateGrowth(rate)).With();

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
