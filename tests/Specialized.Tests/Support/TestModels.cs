namespace Specialized.Tests;

internal static class TestModels
{
    public static GrowthFunction Model(string name, params (string, double)[] parameters) =>
        (
            TaggedModels.Catalogue.Models.FirstOrDefault(model => model.Name == name) ?? BuiltInModels.Catalogue[name]
        ).With(parameters);

    public static GrowthFunction Cooperative(double b, double r0 = 0.01) => Model("cooperative", ("B", b), ("r0", r0));

    public static GrowthFunction Allee(double threshold) => Model("allee", ("threshold", threshold));

    public static GrowthFunction Ricker(double fecundity) => Model("ricker", ("R", fecundity));

    [Fecundity("pairs-only")]
    public static double PairsOnly(double rho, double n, double N) => n == 2 ? 30 : 0 * rho * N;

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
    public static double SquareRoot(double rho, double r0 = 0.01, double b = 5) =>
        r0 * (1 - rho) * (1 + b * Math.Sqrt(rho));

    /// <summary>r(1) is zero only up to rounding.</summary>
    [GrowthModel("ulp-off")]
    public static double UlpOff(double rho, double a = 0.7, double b = 0.3) => 0.05 * (1 - a * rho - b * rho);

    /// <summary>Exact in float64, but float32 loses the density in the sum.</summary>
    [GrowthModel("cancelling")]
    public static double Cancelling(double rho, double big = 1e4) => 0.01 * (1 - rho) * (1 + 5 * (rho + big - big));

    /// <summary>Undefined in a gap that is narrower than any scan.</summary>
    [GrowthModel("pinhole")]
    public static double Pinhole(double rho) =>
        0.01 * (1 - rho) + 1e-9 * (1 - rho) * Math.Sqrt(Math.Abs(rho - 0.400125) - 1e-4);

    [GrowthModel("hill")]
    public static double Hill(double rho, double r0 = 0.01, double b = 8, double half = 0.2, double n = 2.5) =>
        r0 * (1 - rho) * (1 + b * Math.Pow(rho, n) / (Math.Pow(rho, n) + Math.Pow(half, n)));

    [GrowthModel("exponential")]
    public static double Exponential(double rho, double r0 = 0.01, double b = 4) => r0 * (1 - rho) * Math.Exp(b * rho);

    [GrowthModel("cut-off")]
    public static double CutOff(double rho, double g0 = 0.01, double threshold = -0.3, double cutoff = 1e-6) =>
        rho < cutoff ? 0 : g0 * (1 - rho) * (rho - threshold);

    [GrowthModel("kinked")]
    public static double Kinked(double rho, double r0 = 0.01) => r0 * Math.Min(1 + 20 * rho, 6 * (1 - rho));

    [GrowthModel("flat-bulk")]
    public static double FlatBulk(double rho) => 0.01 * (1 - rho) * (1 - rho) * (1 + 30 * rho);

    /// <summary>Built so that the front has −ρ′ = k·ρ(1 − ρ)·e^{aρ} and the speed v, for D = 1/8.</summary>
    [GrowthModel("designed")]
    public static double Designed(double rho, double v = 0.05, double k = 0.3, double a = 0.5) =>
        k * (1 - rho) * Math.Exp(a * rho) * (v - 0.125 * k * Math.Exp(a * rho) * (1 - 2 * rho + a * rho * (1 - rho)));

    [GrowthModel("sudden-help")]
    public static double SuddenHelp(double rho) => 0.02 * (1 - rho) * (1 + 0.5 * rho / (rho + 1e-4));

    [GrowthModel("stepped")]
    public static double Stepped(double rho, double step = 4) => 0.01 * (1 - rho) * (rho > 0.2 ? step : 1);

    /// <summary>The dispersal has a parameter of its own, and shares one in another place.</summary>
    [GrowthModel("restless")]
    public static double Restless(double rho, double r0 = 0.01, double b = 3) => r0 * (0.9 - rho) * (1 + b * rho);

    [Dispersal("restless")]
    public static double Restlessness(double rho, double a = 0.3, double b = 3) => 0.5 * Math.Exp(a * b * rho);

    [GrowthModel("sessile")]
    public static double Sessile(double rho, double r0 = 0.1) => r0 * (1 - rho);

    [Dispersal("sessile")]
    public static double Crowding(double rho) => rho;

    [GrowthModel("ricker-like")]
    public static double RickerLike(double rho) => 1 - Math.Exp(-Math.Log(1.5) * (1 - rho));

    [Dispersal("ricker-like")]
    public static double Sigmoid(double rho) => 1 / (1 + Math.Exp(-2 * (rho - 1)));

    [GrowthModel("mate-limited")]
    public static double MateLimited(double rho, double theta = 0.001) =>
        0.01 * (1 - rho) * (1 - Math.Exp(-rho / theta));

    /// <summary>
    /// Three forms that lose their digits as ρ → 0, and one whose value at 0 is not its limit. All tend to 0.01.
    /// </summary>
    [GrowthModel("guarded")]
    public static double Guarded(double rho, double form = 0, double theta = 0.1, double atZero = 0.01)
    {
        double x = rho / theta;
        double share =
            form == 0 ? (1 - Math.Exp(-x)) / x
            : form == 1 ? Math.Log(1 + x) / x
            : form == 2 ? 2 * (Math.Sqrt(1 + x) - 1) / x
            : 1;
        return rho == 0 ? atZero : 0.01 * (1 - rho) * share;
    }

    /// <summary>One pushed rate, in a form that loses its digits and in one that keeps them.</summary>
    [GrowthModel("two-forms")]
    public static double TwoForms(double rho, double sound = 0) =>
        0.01
        * (1 - rho)
        * (1 + 20 * rho)
        * (
            sound == 1 ? 2 / (Math.Sqrt(1 + rho) + 1)
            : rho == 0 ? 1
            : 2 * (Math.Sqrt(1 + rho) - 1) / rho
        );

    [GrowthModel("startled")]
    public static double Startled(double rho) => 0.01 * (1 - rho);

    [Dispersal("startled")]
    public static double Startle(double rho, double step = 1, double width = 0) =>
        1
        + step
            * (
                width > 0 ? (1 + Math.Tanh((rho - 0.3001) / width)) / 2
                : rho > 0.3001 ? 1
                : 0
            );
}
