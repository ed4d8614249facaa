using MathNet.Numerics.Statistics;
using Specialized.Models;
using Specialized.Numerics.Sampling;
using Specialized.Simulation.Kernels;

namespace Specialized.Simulation;

/// <summary>
/// A short simulation that finds a front's rough speed before its waiting times are planned. Noise, the floor rule and
/// the lattice can each make a front many times slower than the continuum's. Its random numbers are the same for every
/// seed.
/// </summary>
internal static class Pilot
{
    /// <summary>The patches times generations of one front after which it gives up: a second or two in all.</summary>
    private const long MostWork = 120_000_000;

    /// <summary>The advance that is timed is at least this many patches, and this many standard errors.</summary>
    private const double ClearAdvance = 8;

    /// <summary>The stretch that is timed lasts this many mixing times, and follows as much settling.</summary>
    private const double MixingTimes = 4;

    /// <returns>Null if the front does not last, does not clearly advance, or is too wide and slow to try.</returns>
    public static double? Velocity(Habitat habitat, FrontScales scales)
    {
        long mostGenerations = MostWork / habitat.Window.Patches;
        double settling = scales.SettlingTime(habitat.Capacity);
        if (settling > mostGenerations)
        {
            return null;
        }

        bool fluctuates = habitat.Point.Front == FrontRule.Fluctuating;
        (Stepper stepper, Front[] fronts) = Start(habitat, fluctuates ? Stepper.Batch : 1);
        double first = Math.Max(settling, ClearAdvance / scales.Velocity);
        stepper.Advance(fronts, (long)Math.Min(first, mostGenerations / 2));
        while (true)
        {
            long generations = fronts[0].Generation;
            double[] before = Array.ConvertAll(fronts, front => front.Position());
            stepper.Advance(fronts, generations);
            if (fronts.Any(front => front.Fate != Fate.Running))
            {
                return null;
            }

            double[] advances = [.. fronts.Zip(before, (front, start) => front.Position() - start)];
            double advance = advances.Average();
            double error = fluctuates ? advances.StandardDeviation() / Math.Sqrt(fronts.Length) : 0;
            double velocity = advance / generations;
            if (4 * generations > mostGenerations)
            {
                return advance > Math.Max(ClearAdvance * error / 2, 1) ? velocity : null;
            }

            bool isClear = advance > ClearAdvance * Math.Max(error, 1);
            if (isClear && generations > MixingTimes * scales.Measured(velocity).MixingTime(habitat.Capacity))
            {
                return velocity;
            }
        }
    }

    /// <summary>Λ within a factor of two or so, from the heterozygosity after one lag and after four.</summary>
    /// <returns>Null if the front does not last, or the loss is not seen.</returns>
    public static double? DiversityLoss(Habitat habitat, double settling, long lag)
    {
        const int MostCycles = 32;
        int cycles = (int)Math.Min(MostCycles, (MostWork / habitat.Window.Patches - settling) / (4 * lag));
        if (cycles < 1)
        {
            return null;
        }

        (Stepper stepper, Front[] fronts) = Start(habitat, Stepper.Batch);
        stepper.Advance(fronts, (long)settling);
        double early = 0;
        double late = 0;
        for (int cycle = 0; cycle < cycles; cycle++)
        {
            Array.ForEach(fronts, front => front.Relabel());
            stepper.Advance(fronts, lag);
            early += fronts.Sum(front => front.EdgeHeterozygosity());
            stepper.Advance(fronts, 3 * lag);
            late += fronts.Sum(front => front.EdgeHeterozygosity());
        }

        // Diversity that is all but gone lasts less than a lag.
        double loss = late > 0 ? Math.Log(early / late) / (3 * lag) : 1.0 / lag;
        return loss > 0 && fronts.All(front => front.Fate == Fate.Running) ? Text.Rounded(loss, 2) : null;
    }

    private static (Stepper Stepper, Front[] Fronts) Start(Habitat habitat, int count)
    {
        Stepper stepper = Kernel.Fastest("float64").Prepare(habitat)();
        StreamKey key = StreamKey.FromSeed(0).With("pilot");
        Front[] fronts = [.. Enumerable.Range(0, count).Select(i => stepper.Start(key.With((ulong)i)))];
        Array.ForEach(fronts, front => front.ForgetGenotypes());
        return (stepper, fronts);
    }
}
