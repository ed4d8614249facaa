using Specialized.Protocols.Planning;
using Specialized.Simulation.Kernels;

namespace Specialized.Studies.Storage;

/// <summary>What may be added to a folder, and how.</summary>
internal static class ManifestChanges
{
    /// <summary>Stored points as plans. Without <paramref name="findModel"/> their models are inert.</summary>
    public static IReadOnlyList<PointPlan> Plans(
        this Manifest manifest,
        IEnumerable<StoredPoint> points,
        Func<StoredModel, GrowthModel>? findModel = null
    )
    {
        Dictionary<string, Lazy<GrowthModel>> models = manifest.Models.ToDictionary(
            model => model.Name,
            model => new Lazy<GrowthModel>(() => findModel?.Invoke(model) ?? model.Inert())
        );

        // Points that differ only in N share one growth function, and so their theory.
        GrowthFunction? last = null;
        GrowthFunction Growth(StoredPoint point)
        {
            if (last?.Model.Name != point.Model || !last.Parameters.SequenceEqual(point.Parameters))
            {
                Lazy<GrowthModel> model = models.GetValueOrDefault(point.Model)
                    ?? throw Text.BadInput($"The manifest lacks the model '{point.Model}'.");
                last = model.Value.With(point.Parameters.Select(pair => (pair.Key, pair.Value)));
            }

            return last;
        }

        return [.. points.Select(point => point.ToPlan(manifest.Seed, Growth(point)))];
    }

    /// <summary>Every point of the folder, with each goal that it was given.</summary>
    public static IEnumerable<IGrouping<string, PointPlan>> AllPlans(this Manifest manifest) =>
        manifest.Plans([.. manifest.Earlier, .. manifest.Study]).GroupBy(plan => plan.Id);

    /// <summary>The manifest of a run by itself.</summary>
    public static Manifest Describe(IReadOnlyList<PointPlan> plans, string? title, int shards) =>
        new()
        {
            Format = Manifest.CurrentFormat,
            Title = title,
            Seed = plans[0].Seed,
            Models =
            [
                .. plans
                    .Select(plan => plan.Point.Growth.Model)
                    .Distinct()
                    .Select(StoredModel.Of)
                    .DistinctBy(model => (model.Name, model.Hash)),
            ],
            Study = [.. plans.Select(StoredPoint.Of)],
            Shards = shards,
            Earlier = [],
            Runs = [.. Provenance.Here(plans.Where(plan => plan.Failure is null))],
        };

    /// <summary>
    /// A folder's manifest after a further run. Stored points keep their schedule, so that their replicates stay valid.
    /// </summary>
    /// <exception cref="BadInputException">The run has another seed or another model.</exception>
    public static Manifest Extend(this Manifest stored, Manifest run, string folder)
    {
        RequireSame(stored, run, folder);
        Dictionary<string, PointPlan> known = stored
            .AllPlans()
            .ToDictionary(goals => goals.Key, goals => goals.First());
        PointPlan[] study =
        [
            .. run.Plans(run.Study)
                .Select(plan =>
                    known.TryGetValue(plan.Id, out PointPlan? old)
                        ? plan with
                        {
                            Schedule = old.Schedule,
                            Facts = old.Facts,
                        }
                        : plan
                ),
        ];
        Dictionary<string, PointPlan> asked = study.ToDictionary(plan => plan.Id);
        IEnumerable<PointPlan> earlier = stored
            .AllPlans()
            .SelectMany(goals => goals)
            .Concat(run.Plans(run.Earlier))
            .DistinctBy(old => (old.Id, old.Goal.Replicates, old.Goal.TargetError))
            .Where(old => asked.GetValueOrDefault(old.Id)?.Goal.Covers(old.Goal) != true)
            .Select(old => GivingWay(old, asked));
        return run with
        {
            Format = Manifest.CurrentFormat,
            Title = run.Title ?? stored.Title,

            // A fingerprint replaces the printed formula of format 1 as soon as one is known.
            Models =
            [
                .. stored
                    .Models.Concat(run.Models)
                    .GroupBy(model => model.Name)
                    .Select(same => same.FirstOrDefault(model => model.Fingerprinted) ?? same.First()),
            ],
            Study = [.. study.Select(StoredPoint.Of)],
            Earlier = [.. earlier.Select(StoredPoint.Of)],
            Runs = [.. stored.Runs.Union(run.Runs)],
        };
    }

    /// <summary>
    /// A folder's manifest with a run's points back in it. Where locks fail, a run that starts at the same moment can
    /// drop them.
    /// </summary>
    public static Manifest Keeping(this Manifest stored, Manifest run, string folder)
    {
        HashSet<string> known = [.. stored.Study.Concat(stored.Earlier).Select(point => point.Id)];
        return run.Study.All(point => known.Contains(point.Id)) ? stored : run.Extend(stored, folder);
    }

    public static BadInputException OtherSeed(string folder, ulong stored, ulong given) =>
        Text.BadInput($"{folder} holds results for seed {stored}, not {given}. Use that seed, or another folder.");

    public static void RequireSame(StoredModel stored, StoredModel given, string folder)
    {
        if (!stored.IsSame(given))
        {
            throw Text.BadInput(
                $"{folder} holds a different model '{stored.Name}': there "
                    + $"r({string.Join(", ", stored.Parameters)}) = {stored.Formula}, but now "
                    + $"r({string.Join(", ", given.Parameters)}) = {given.Formula}. Use another folder."
            );
        }
    }

    /// <summary>
    /// An earlier version may have chosen another precision for a point. If the folder gets that point in today's too,
    /// the old one leaves the default series in N, which would otherwise hold its capacity twice.
    /// </summary>
    private static PointPlan GivingWay(PointPlan old, Dictionary<string, PointPlan> asked)
    {
        PointPlan? usual = Kernel
            .All.Select(kernel => kernel.Precision)
            .Distinct()
            .Select(precision => asked.GetValueOrDefault(old.IdIn(precision)))
            .FirstOrDefault(plan => plan is { Choices.UsualPrecision: true });
        if (!old.Choices.UsualPrecision || usual is null || usual.Id == old.Id)
        {
            return old;
        }

        const string TooCoarse = "An earlier version ran this point in float32, which is too coarse for it.";
        string[] doubt = old.Precision == "float32" ? [$"{TooCoarse} Use its result in {usual.Precision}."] : [];
        return old with
        {
            Choices = old.Choices with { UsualPrecision = false },
            Warnings = [.. old.Warnings, .. doubt],
        };
    }

    private static void RequireSame(Manifest stored, Manifest run, string folder)
    {
        if (stored.Seed != run.Seed)
        {
            throw OtherSeed(folder, stored.Seed, run.Seed);
        }

        (StoredModel Stored, StoredModel Given)[] shared =
        [
            .. stored.Models.Join(run.Models, model => model.Name, model => model.Name, (a, b) => (a, b)),
        ];
        if (shared.Length == 0)
        {
            throw Text.BadInput(
                $"{folder} holds results for the model {Names(stored)}, not {Names(run)}. Use another folder."
            );
        }

        Array.ForEach(shared, pair => RequireSame(pair.Stored, pair.Given, folder));
    }

    private static string Names(Manifest manifest) =>
        string.Join(" and ", manifest.Models.Select(model => $"'{model.Name}'"));
}
