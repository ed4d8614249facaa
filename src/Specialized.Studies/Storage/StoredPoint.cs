using System.Text.Json;
using System.Text.Json.Serialization;
using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Settings;
using Specialized.Settings.Readings;
using Specialized.Simulation.Kernels;

namespace Specialized.Studies.Storage;

/// <summary>A planned point in the manifest.</summary>
internal sealed record StoredPoint
{
    private const int IdDigits = 16;

    /// <summary>A schedule's record is its format: what can be set is stored, unless it is at its default.</summary>
    private static readonly JsonSerializerOptions OwnKeys = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        IgnoreReadOnlyProperties = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
    };

    public required string Id { get; init; }

    public required string Model { get; init; }

    public required Dictionary<string, double> Parameters { get; init; }

    public required string Protocol { get; init; }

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

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Reading? Reading { get; init; }

    /// <summary>The point's settings and its protocol's schedule, each under its own key.</summary>
    [JsonExtensionData]
    public Dictionary<string, JsonElement> Declared { get; set; } = [];

    private bool IsUnplanned => Declared.ContainsKey("failure");

    public static bool IsId(string name) => name.Length == IdDigits && name.All(char.IsAsciiHexDigitLower);

    public static StoredPoint Of(PointPlan plan)
    {
        Dictionary<string, object?> settings = PointSettings
            .OfFormat1.Union(PointSettings.Changed(plan.Point))
            .ToDictionary(setting => setting.Key, setting => setting.PlainIn(plan.Point));
        JsonElement[] parts =
        [
            JsonSerializer.SerializeToElement(settings),
            JsonSerializer.SerializeToElement(plan.Schedule, plan.Schedule.GetType(), OwnKeys),
        ];
        return new()
        {
            Id = plan.Id,
            Model = plan.Point.Growth.Model.Name,
            Parameters = new(plan.Point.Growth.Parameters),
            Protocol = plan.Protocol.Name,
            Choices = plan.Choices,
            Replicates = plan.Goal.Replicates,
            TargetError = plan.Goal.TargetError,
            Precision = plan.Precision,
            Kernel = plan.KernelName,
            ExpectedReplicates = plan.Goal.ExpectedReplicates,
            GenerationCost = plan.GenerationCost,
            Scales = plan.Facts,
            Warnings = plan.Warnings,
            Reading = plan.Reading,
            Declared = parts
                .SelectMany(part => part.EnumerateObject())
                .ToDictionary(entry => entry.Name, entry => entry.Value),
        };
    }

    /// <exception cref="JsonException">The schedule has a value of the wrong kind.</exception>
    public bool IsSound() =>
        (this is { Replicates: > 0, GenerationCost: > 0, Scales.Velocity: > 0 } || IsUnplanned)
        && PointSettings.OfFormat1.All(setting => Declared.ContainsKey(setting.Key))
        && ReadSchedule(ReadProtocol()).IsSound();

    public PointPlan ToPlan(ulong seed, GrowthFunction growth)
    {
        // The id names a folder, so it must be nothing but what the planner makes.
        if (!IsId(Id))
        {
            throw Text.BadInput($"The manifest has a damaged point id, '{Id}'.");
        }

        SweepPoint point = ReadPoint(growth);
        ProtocolDefinition protocol = ReadProtocol();
        Schedule schedule = ReadSchedule(protocol);
        return new()
        {
            Id = Id,
            Point = point,
            Seed = seed,
            Protocol = protocol,
            Schedule = schedule,
            Goal = new(Replicates, TargetError, ExpectedReplicates),
            Facts = Scales,
            Choices = Choices ?? ChoicesOfFormat1(point, seed, protocol, schedule),
            Precision = Precision,
            KernelName = Kernel,
            GenerationCost = GenerationCost,
            Warnings = Warnings,
            Reading = Reading,
        };
    }

    private ProtocolDefinition ReadProtocol() => ProtocolRegistry.Of(Text.Choice<Protocol>(Protocol, "protocol"));

    private Schedule ReadSchedule(ProtocolDefinition protocol) =>
        (Schedule)
            JsonSerializer.Deserialize(
                JsonSerializer.SerializeToUtf8Bytes(Declared),
                IsUnplanned ? typeof(Unplanned) : protocol.ScheduleType,
                OwnKeys
            )!;

    private SweepPoint ReadPoint(GrowthFunction growth)
    {
        SweepPoint point = PointSettings.Usual(growth);
        foreach (Setting setting in PointSettings.All.Where(setting => Declared.ContainsKey(setting.Key)))
        {
            JsonElement value = Declared[setting.Key];
            setting.Set(
                point,
                value.ValueKind == JsonValueKind.Null
                    ? null
                    : setting.Parse(value.ToString(), $"The manifest's {setting.Key}")
            );
        }

        return point;
    }

    private Choices ChoicesOfFormat1(SweepPoint point, ulong seed, ProtocolDefinition protocol, Schedule schedule)
    {
        string precisionByCapacity = point.Capacity <= SinglePrecision.MaxCapacity ? "float32" : "float64";
        return new Choices(
            PointId.LagFactor(Id, point, seed, protocol, schedule, Precision),
            UsualLength: schedule.HadUsualLength(point.Capacity, Scales),
            UsualPrecision: Kernel is null || Precision == precisionByCapacity
        );
    }
}
