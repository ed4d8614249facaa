using System.Runtime.CompilerServices;
using Specialized.Generators.Tests.Support;

namespace Specialized.Generators.Tests;

public class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize() => VerifySourceGenerators.Initialize();

    [Fact]
    public Task Arithmetic_is_emitted_readably() =>
        RunAndVerify(
            """
            public static class MyModels
            {
                /// <summary>Mates are hard to find below the density theta.</summary>
                [GrowthModel("mate-finding")]
                public static double MateFinding(double rho, double r0 = 0.01, double theta = 0.1)
                    => r0 * (1 - rho) * rho / (rho + theta);
            }
            """
        );

    [Fact]
    public Task Branches_and_powers_are_emitted_readably() =>
        RunAndVerify(
            """
            public static class MyModels
            {
                [GrowthModel("harvest")]
                public static double Harvest(double n, double r0 = 0.01, double quota = 0.25, double shape = 1.5)
                {
                    double rate = r0 * (1 - Math.Pow(n, shape));
                    if (quota > 0 && n > quota)
                    {
                        rate -= Math.Exp(-quota) * Math.Pow(n - quota, 3) / 2;
                    }

                    return rate;
                }
            }
            """
        );

    private static Task RunAndVerify(string source)
    {
        Build build = Build.Of(source);
        Compare.SameAsCSharp(build, build.Catalogue.Models.Single().With());
        return Verify(build.Driver).UseDirectory("Snapshots");
    }
}
