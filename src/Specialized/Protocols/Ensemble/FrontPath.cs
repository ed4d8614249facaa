using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Protocols.Ensemble;

/// <summary>
/// One replicate of an ensemble, stepped again to record what a series does not keep: the first genotype's share of the
/// window.
/// </summary>
internal sealed record FrontPath(long[] Times, double[] Position, double[] Frequency)
{
    /// <summary>Null if the replicate stops early. With one genotype the frequencies are NaN.</summary>
    public static FrontPath? Replay(PointPlan plan, int replicate, CancellationToken cancellation)
    {
        Stepper stepper = plan.PrepareStepper()();
        Front front = stepper.Start(plan.KeyOf(replicate));
        long[] times = SampleSchedule.Of(plan).Times(plan, replicate);
        var path = new FrontPath(times, new double[times.Length], new double[times.Length]);
        double frequency = front.IsPolymorphic ? front.FirstShare() : double.NaN;
        for (int i = 0; i < times.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();

            // A fixed front's genotypes are no longer stepped, so the winner is read in the generation of fixation.
            while (front.IsPolymorphic && front.Generation < times[i] && front.Fate == Fate.Running)
            {
                stepper.Advance([front], 1);
                frequency = front.FirstShare();
            }

            stepper.Advance([front], times[i] - front.Generation);
            path.Position[i] = front.Position();
            path.Frequency[i] = frequency;
        }

        return front.Fate == Fate.Running ? path : null;
    }
}
