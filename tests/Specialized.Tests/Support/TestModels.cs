namespace Specialized.Tests;

internal static class TestModels
{
    public static GrowthFunction Model(string name, params (string, double)[] parameters) =>
        (TaggedModels.Catalogue.Models.FirstOrDefault(model => model.Name == name) ?? BuiltInModels.Catalogue[name]).With(parameters);

    public static GrowthFunction Cooperative(double b, double r0 = 0.01) => Model("cooperative", ("B", b), ("r0", r0));

    public static GrowthFunction Allee(double threshold) => Model("allee", ("threshold", threshold));

    [GrowthModel("overflow")]
    public static double Overflow(double rho) => Math.Exp(1000 * rho);

    [GrowthModel("half-defined")]
    public static double HalfDefined(double rho) => Math.Log(rho - 0.5);

    [GrowthModel("never-full")]
    public static double NeverFull(double rho) => 0.01 * (1.1 - rho);

    [GrowthModel("dying")]
    public static double Dying(double rho) => -0.01 * rho;

    [GrowthModel("two-states")]
    public static double TwoStates(double rho) => 0.1 * (0.3 - rho) * (0.6 - rho) * (1 - rho);

    [GrowthModel("square-root")]
    public static double SquareRoot(double rho, double r0 = 0.01, double b = 5) => r0 * (1 - rho) * (1 + b * Math.Sqrt(rho));

    /// <summary>r(1) is zero only up to rounding.</summary>
    [GrowthModel("ulp-off")]
    public static double UlpOff(double rho, double a = 0.7, double b = 0.3) => 0.05 * (1 - a * rho - b * rho);

    /// <summary>Exact in float64, but float32 loses the density in the sum.</summary>
    [GrowthModel("cancelling")]
    public static double Cancelling(double rho, double big = 1e4) => 0.01 * (1 - rho) * (1 + 5 * (rho + big - big));

    /// <summary>Undefined in a gap that is narrower than any scan.</summary>
    [GrowthModel("pinhole")]
    public static double Pinhole(double rho) => 0.01 * (1 - rho) + 1e-9 * (1 - rho) * Math.Sqrt(Math.Abs(rho - 0.400125) - 1e-4);
}
