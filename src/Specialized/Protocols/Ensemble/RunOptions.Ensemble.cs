using Specialized.Settings;

namespace Specialized;

public sealed partial record RunOptions
{
    /// <summary>
    /// Generations per ensemble replicate. By default N for pushed waves and 2√N for pulled ones, held within 1e4…1e6,
    /// or more if the front needs it to settle. A release is watched for 100 by default.
    /// </summary>
    [Setting(
        "generations",
        "T",
        "Generations per replicate. [default: 100 for spread. For an ensemble N if pushed and 2√N if pulled, "
            + "within 1e4…1e6]",
        Noun = "number of generations",
        Least = 1,
        Most = 1e10
    )]
    public long? Generations { get; init; }
}
