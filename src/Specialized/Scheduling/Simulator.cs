using Specialized.Protocols.Planning;
using Specialized.Scheduling;

namespace Specialized;

/// <summary>Simulates expanding fronts and measures their speed, wandering and loss of diversity.</summary>
public static class Simulator
{
    /// <summary>Runs every point, on all cores.</summary>
    /// <param name="points">What to simulate.</param>
    /// <param name="options">How long, and with which seed.</param>
    /// <param name="progress">Told the fraction of the work that is done, from any thread.</param>
    /// <param name="cancellation">Stops the run within a fraction of a second.</param>
    /// <exception cref="BadInputException">
    /// A setting or an option is out of range, or no point can be simulated. Nothing has been stepped. If only some
    /// points cannot be, each has its <see cref="PointResult.Failure"/>.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static SweepResult Run(
        IEnumerable<SweepPoint> points,
        RunOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new RunOptions();
        ulong seed = options.Seed ?? Planner.DrawSeed();
        SweepPoint[] all = [.. points.Take(Planner.MostPoints + 1)];
        Planner.RequireCount(all.Length);

        // Two such points would share their random numbers and pass for independent evidence.
        if (all.GroupBy(point => point.Key(seed)).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw Text.BadInput($"The point {repeated.First()} is in the sweep twice.");
        }

        var planner = new Planner(seed);
        (PointPlan Plan, BadInputException? Refusal)[] plans =
        [
            .. all.Select(point => planner.TryPlan(point, options)),
        ];
        if (plans.All(each => each.Refusal is not null) && plans[0].Refusal is { } first)
        {
            throw first;
        }

        Share[] shares = [.. plans.Select(each => Share.Whole(each.Plan))];

        var settings = new RunSettings(options.Threads ?? Environment.ProcessorCount)
        {
            TimeLimit = options.TimeLimit,
            Progress = progress,
        };
        return new SweepResult(seed, Scheduler.Run(shares, settings, cancellation));
    }
}
