using Specialized.Numerics.Sampling;
using Specialized.Settings;

namespace Specialized.Protocols.Planning;

/// <summary>The schedule of a point that cannot be simulated. It keeps the point's row in a sweep.</summary>
/// <param name="Failure">Why not.</param>
internal sealed record Unplanned(string Failure) : Schedule
{
    /// <summary>The generations that were asked for.</summary>
    public long? Length { get; init; }

    /// <summary>The other options that tell points apart, as in "detection_limit=20 both_ways=True".</summary>
    public string? Asked { get; init; }

    public override long? FixedGenerations => Length;

    public static Unplanned Of(string failure, RunOptions options)
    {
        string[] ofWork = ["replicates", "generations", "max_generations"];
        string[] asked =
        [
            .. options
                .Given()
                .Where(option => (option.IsWhole || option.IsFlag) && !ofWork.Contains(option.Key))
                .Select(option => Text.Invariant($"{option.Key}={option.In(options)}")),
        ];
        return new(failure) { Length = options.Generations, Asked = asked.Length > 0 ? string.Join(' ', asked) : null };
    }

    public override IEnumerable<Cell> Keys() =>
        from option in Asked?.Split(' ') ?? []
        let parts = option.Split('=')
        select new Cell(parts[0], bool.TryParse(parts[^1], out bool flag) ? flag : Numbers.Whole(parts[^1], parts[0]));

    public override IEnumerable<Cell> ShownKeys() => Keys().Where(key => key.Value is not (1L or false));

    public override long Generations(FrontFacts facts) => 0;

    public override StreamKey Streams(StreamKey point) => point;

    public override double[] Layout() => [];

    public override bool IsSound() => Failure.Length > 0;
}
