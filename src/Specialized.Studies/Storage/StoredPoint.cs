using System.Text.Json.Serialization;
using Specialized.Protocols;
using Specialized.Protocols.Ensemble;
using Specialized.Protocols.Planning;
using Specialized.Simulation.Kernels;

namespace Specialized.Studies.Storage;

/// <summary>A planned point in the manifest.</summary>
internal sealed record StoredPoint
{
    public required string Id { get; init; }

    public required string Model { get; init; }

    public required Dictionary<string, double> Parameters { get; init; }

    public required long Capacity { get; init; }

    public required double Migration { get; init; }

    public required int? Patches { get; init; }

    public required string Front { get; init; }

    public required int Genotypes { get; init; }

    public required string Protocol { get; init; }

    /// <summary>An ensemble's generations, the stationary lag, or a genealogy's segment.</summary>
    public required long Length { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Sample { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long TracingLag { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int ShortLags { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool RecordsFront { get; init; }

    /// <summary>Null in format 1.</summary>
    public Choices? Choices { get; init; }

    public required int Replicates { get; init; }

    public required double? TargetError { get; init; }

    public required string Precision { get; init; }

    public required string? Kernel { get; init; }

    public required int ExpectedReplicates { get; init; }

    public required long GenerationCost { get; init; }

    public required FrontFacts Scales { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public static StoredPoint Of(PointPlan plan) =>
        new()
        {
            Id = plan.Id,
            Model = plan.Point.Growth.Model.Name,
            Parameters = new(plan.Point.Growth.Parameters),
            Capacity = plan.Point.Capacity,
            Migration = plan.Point.Migration,
            Patches = plan.Point.Patches,
            Front = Text.Kebab(plan.Point.Front),
            Genotypes = plan.Point.Genotypes,
            Protocol = Text.Kebab(plan.Schedule.Protocol),
            Length = plan.Schedule.Length,
            Sample = plan.Schedule.Sample,
            TracingLag = plan.Schedule.TracingLag,
            ShortLags = plan.Schedule.ShortLags,
            RecordsFront = plan.Schedule.RecordsFront,
            Choices = plan.Choices,
            Replicates = plan.Replicates,
            TargetError = plan.TargetError,
            Precision = plan.Precision,
            Kernel = plan.Kernel,
            ExpectedReplicates = plan.ExpectedReplicates,
            GenerationCost = plan.GenerationCost,
            Scales = plan.Facts,
            Warnings = plan.Warnings,
        };

    public PointPlan ToPlan(ulong seed, GrowthFunction growth)
    {
        // The id names a folder, so it must be nothing but what the planner makes.
        if (Id.Length != 16 || !Id.All(char.IsAsciiHexDigitLower))
        {
            throw Text.BadInput($"The manifest has a damaged point id, '{Id}'.");
        }

        var point = new SweepPoint(growth, Capacity)
        {
            Migration = Migration,
            Patches = Patches,
            Front = Text.Choice<FrontRule>(Front, "front"),
            Genotypes = Genotypes,
        };
        var schedule = new Schedule(Text.Choice<Protocol>(Protocol, "protocol"), Length)
        {
            Sample = Sample,
            TracingLag = TracingLag,
            ShortLags = ShortLags,
            RecordsFront = RecordsFront,
        };
        return new()
        {
            Id = Id,
            Point = point,
            Seed = seed,
            Schedule = schedule,
            Facts = Scales,
            Choices = Choices ?? ChoicesOfFormat1(point, seed, schedule),
            Precision = Precision,
            Kernel = Kernel,
            Replicates = Replicates,
            TargetError = TargetError,
            ExpectedReplicates = ExpectedReplicates,
            GenerationCost = GenerationCost,
            Warnings = Warnings,
        };
    }

    private Choices ChoicesOfFormat1(SweepPoint point, ulong seed, Schedule schedule)
    {
        string precisionByCapacity = Capacity <= SinglePrecision.MaxCapacity ? "float32" : "float64";
        return new Choices(
            PointId.LagFactor(Id, point, seed, schedule, Precision),
            UsualLength: schedule.Protocol != Specialized.Protocol.Ensemble
                || EnsembleLength.IsUsual(Length, Capacity, Scales),
            UsualPrecision: Kernel is null || Precision == precisionByCapacity
        );
    }
}
