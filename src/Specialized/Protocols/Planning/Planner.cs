using Specialized.Models;
using Specialized.Settings;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using Specialized.Theory;

namespace Specialized.Protocols.Planning;

/// <summary>Checks points, chooses their kernels, and has their protocols plan them.</summary>
/// <param name="seed">The run's seed.</param>
/// <param name="begun">
/// Points that a result folder already holds, by id. They keep their schedule, so that their replicates stay valid.
/// </param>
internal sealed class Planner(ulong seed, IReadOnlyDictionary<string, PointPlan>? begun = null)
{
    public const int MostPoints = 100_000;

    /// <summary>
    /// With less than this share of their room, more than about 1% of the ancestors would live behind the window.
    /// </summary>
    private const double LeastAncestryRoom = 0.6;

    // Points that differ only in N come one after another, and share it.
    private Forecast? _forecast;

    /// <summary>
    /// Small enough to be read exactly as a number in any language. R offers one from its own random numbers.
    /// </summary>
    public static ulong DrawSeed() =>
        ulong.TryParse(Environment.GetEnvironmentVariable("SPECIALIZED_DEFAULT_SEED"), out ulong offered)
            ? offered
            : (ulong)Random.Shared.Next(1, int.MaxValue);

    public static void RequireCount(double points)
    {
        if (points is < 1 or > MostPoints)
        {
            throw Text.BadInput($"A run must have between 1 and {MostPoints} points, not {points:F0}.");
        }
    }

    /// <exception cref="BadInputException">The point or an option cannot be used.</exception>
    public PointPlan Plan(SweepPoint given, RunOptions options) =>
        Plan(Checked(given, options), options.Validate(), options);

    /// <summary>
    /// For one point of a sweep. If it cannot be simulated, its plan says why, and the others lose nothing.
    /// </summary>
    /// <returns>Also the refusal, for a sweep that has no other point.</returns>
    /// <exception cref="BadInputException">A setting or an option is out of range.</exception>
    public (PointPlan Plan, BadInputException? Refusal) TryPlan(SweepPoint given, RunOptions options)
    {
        SweepPoint point = Checked(given, options);
        ProtocolDefinition protocol = options.Validate();
        try
        {
            return (Plan(point, protocol, options), null);
        }
        catch (BadInputException exception)
        {
            var schedule = Unplanned.Of(exception.Message, options);
            var plan = new PointPlan
            {
                Id = PointId.Of(point, seed, protocol, schedule, options.LagFactor ?? 1, precision: "none"),
                Point = point,
                Seed = seed,
                Protocol = protocol,
                Schedule = schedule,
                Goal = Goal.Exactly(0),
                Facts = FrontFacts.OfRelease(0),
                Choices = new Choices(
                    options.LagFactor ?? 1,
                    UsualLength: options.Generations is null,
                    UsualPrecision: true
                ),
                Precision = "",
                KernelName = null,
                GenerationCost = 0,
                Warnings = [],
            };
            return (plan, exception);
        }
    }

    /// <summary>The point as its protocol simulates it, if its settings are in range and go together.</summary>
    private static SweepPoint Checked(SweepPoint given, RunOptions options)
    {
        ProtocolDefinition protocol = options.Validate();
        given.Validate();
        SweepPoint point = protocol.Simulated(given);
        if (point.Release is not null && !protocol.Takes(PointSettings.Release))
        {
            throw Text.BadInput(
                    $"The {protocol.Name} protocol measures a settled front, so it takes no release. "
                        + $"`specialized spread` does."
                )
                .About("release");
        }

        if (options.Kernel is string name)
        {
            RequireKernel(name);
        }

        return point;
    }

    /// <summary>To an ecologist a kernel is a dispersal kernel.</summary>
    private static void RequireKernel(string name)
    {
        if (LifeCycleText.LooksLikeKernel(name))
        {
            throw Text.BadInput(
                    $"'{name}' is a dispersal kernel. Give it as --dispersal-kernel, which is dispersal_kernel in "
                        + $"studies, Python and R. The option kernel chooses the stepping code."
                )
                .About("kernel");
        }

        _ = Kernel.Named(name);
    }

    private PointPlan Plan(SweepPoint point, ProtocolDefinition protocol, RunOptions options)
    {
        Habitat habitat = protocol.HabitatOf(point);
        List<string> kernelWarnings = [];
        Kernel kernel = Kernel.Choose(
            habitat,
            protocol.KernelName(point, options.Kernel, kernelWarnings),
            kernelWarnings
        );
        Kernel usual = options.Kernel is null
            ? kernel
            : Kernel.Choose(habitat, protocol.KernelName(point, asked: null, []), []);

        _forecast = Forecast.For(point, _forecast);
        var site = new Site(point, options, habitat, _forecast);
        Schedule planned = protocol.Plan(site);
        string IdWith(Kernel used) => PointId.Of(point, seed, protocol, planned, site.LagFactor, used.Precision);

        if (options.Kernel is null)
        {
            kernel = KernelToGoOnWith(kernel, IdWith, habitat, kernelWarnings);
        }

        string id = IdWith(kernel);

        PointPlan? stored = begun?.GetValueOrDefault(id);
        Schedule schedule = stored?.Schedule ?? planned;
        FrontFacts facts = stored?.Facts ?? protocol.Facts(site) with { IntegerNoise = true };
        Habitat windowed = facts.Behind == habitat.Window.Behind ? habitat : protocol.HabitatOf(point, facts.Behind);
        return new PointPlan
        {
            Id = id,
            Point = point,
            Seed = seed,
            Protocol = protocol,
            Schedule = schedule,
            Goal = protocol.Aim(site, schedule, facts),
            Facts = facts,
            Choices = new Choices(
                site.LagFactor,
                schedule.HasUsualLength(habitat),
                kernel.Precision == usual.Precision
            ),
            Precision = kernel.Precision,
            KernelName = options.Kernel is null ? null : kernel.Name,
            GenerationCost = protocol.GenerationCost(windowed, schedule, kernel),
            Warnings = [.. kernelWarnings, .. Warnings(site, facts.Behind)],
        };
    }

    /// <summary>
    /// An earlier version may have chosen another precision for a point. It goes on with that, to keep its replicates.
    /// </summary>
    private Kernel KernelToGoOnWith(Kernel chosen, Func<Kernel, string> idWith, Habitat habitat, List<string> warnings)
    {
        if (begun is null || begun.ContainsKey(idWith(chosen)))
        {
            return chosen;
        }

        Kernel? earlier = Kernel.All.FirstOrDefault(kernel =>
            kernel.IsNative && begun.GetValueOrDefault(idWith(kernel)) is { KernelName: null }
        );
        if (earlier is { IsSingle: true } && SinglePrecision.Objection(habitat) is string objection)
        {
            warnings.Add(
                $"An earlier version began this point in float32, but {objection}. "
                    + "Run it into a new folder, or give a float64 kernel."
            );
        }

        return earlier ?? chosen;
    }

    private static IEnumerable<string> Warnings(Site site, int behind)
    {
        double room = site.Habitat.IsRelease ? 0 : WindowSize.AncestryRoom(site.Habitat.Point, site.Pace.Scales);
        if (behind < LeastAncestryRoom * room)
        {
            yield return Text.Invariant(
                $"Distrust Λ. This front is so slow that ancestors live behind the window, which raises the loss of "
                    + $"diversity. Use at least {2 * Math.Ceiling(room)} patches."
            );
        }

        if (CapacityParameter.Mismatch(site.Point.Growth, site.Point.Capacity) is string mismatch)
        {
            yield return mismatch;
        }
    }
}
