using Specialized.Numerics.Sampling;

namespace Specialized.Simulation.Kernels;

/// <summary>
/// Tries a deterministic front in both precisions. The floor rule has no noise to hide an error of rounding: one that
/// carries a count at the tip past a whole number can lock the front into another rhythm, with another speed.
/// </summary>
internal static class FloorTrial
{
    /// <summary>The speeds may differ by this share, as the rates themselves do once float32 holds them.</summary>
    private const double SameSpeed = 1e-7;

    /// <summary>The front gets the time to cover this many patches before it is timed, and as much again.</summary>
    private const double Stretch = 400;

    /// <summary>The most patches times generations in that time: a few hundredths of a second.</summary>
    private const long MostWork = 20_000_000;

    public static bool ChangesSpeed(WrightFisherHabitat habitat)
    {
        double wanted = habitat.Scales.SettlingTime(habitat.Capacity) + Stretch / habitat.Scales.Velocity;
        long generations = (long)Math.Min(Text.Rounded(wanted, 2), MostWork / habitat.Window.Patches);
        double inFloat32 = Advance("float32", habitat, generations);
        double inFloat64 = Advance("float64", habitat, generations);

        // A pinned front has no speed to compare, so it is allowed the same share of one patch.
        return Math.Abs(inFloat32 - inFloat64) > SameSpeed * Math.Max(Math.Abs(inFloat64), 1);
    }

    private static double Advance(string precision, Habitat habitat, long generations)
    {
        Stepper stepper = Kernel.Fastest(precision).Prepare(habitat)();
        Front front = stepper.Start(StreamKey.FromSeed(0));
        front.ForgetGenotypes();
        stepper.Advance([front], generations);
        double start = front.Position();
        stepper.Advance([front], generations);
        return front.Position() - start;
    }
}
