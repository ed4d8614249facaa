using Specialized.Settings;

namespace Specialized;

public sealed partial record RunOptions
{
    /// <summary>The relative standard error of D_f and Λ at which a stationary point stops: 0.05 by default.</summary>
    [Setting(
        "target_error",
        "E",
        "Run until D_f and Λ have this relative standard error. [default: 0.05]",
        Noun = "target error, a fraction,",
        Least = 1e-4,
        Most = 0.5
    )]
    public double? TargetError { get; init; }

    /// <summary>The most generations to spend on one point's target: 1e10 by default.</summary>
    [Setting(
        "max_generations",
        "G",
        "The most generations to spend on one point's target. [default: 1e10]",
        Noun = "limit on generations",
        Least = 1,
        Most = 1e16
    )]
    public long? MaxGenerations { get; init; }
}
