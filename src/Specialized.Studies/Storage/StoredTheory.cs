using Specialized.Theory;

namespace Specialized.Studies.Storage;

/// <summary>A point's theory on disk, so that it can be reported without running the model.</summary>
internal sealed record StoredTheory(
    string? Class,
    double? Exponent,
    double? VelocityRatio,
    double? LatticeVelocity,
    StoredPrediction? Predicted,
    IReadOnlyList<string> Failures,
    ProfileSketch? Profile = null,
    string? Edition = null,
    IReadOnlyDictionary<string, double[]>? Curves = null
)
{
    public static StoredTheory Of(Expectation theory) =>
        new(
            theory.Class is { } known ? Text.Kebab(known) : null,
            theory.Exponent,
            theory.VelocityRatio,
            theory.LatticeVelocity,
            theory.Predicted is { } rates ? StoredPrediction.Of(rates) : null,
            theory.Failures,
            theory.Profile,
            theory.Edition,
            theory.Curves.Count > 0 ? theory.Curves : null
        );

    public Expectation ToExpectation() =>
        new(
            Class is null ? null : Text.Choice<WaveClass>(Class, "class"),
            Exponent,
            VelocityRatio,
            LatticeVelocity,
            Predicted?.ToPrediction(),
            Failures
        )
        {
            Profile = Profile,
            Curves = Curves ?? new Dictionary<string, double[]>(),
            Edition = Edition,
        };
}

/// <summary>
/// A prediction on disk. Format 1 does not tell the doubts from the other warnings, so there all count as doubts.
/// </summary>
internal sealed record StoredPrediction(
    bool IsScaling,
    double? VelocityShift,
    double? FrontDiffusion,
    double? DiversityLoss,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string>? Omissions = null,
    string? Method = null,
    bool IsLattice = false,
    double? Accuracy = null,
    double? ShiftAccuracy = null
)
{
    public static StoredPrediction Of(Prediction rates) =>
        new(
            rates.IsScaling,
            rates.VelocityShift,
            rates.FrontDiffusion,
            rates.DiversityLoss,
            rates.Doubts,
            rates.Omissions,
            rates.Method is { } method ? Text.Kebab(method) : null,
            rates.IsLattice,
            rates.Accuracy,
            rates.ShiftAccuracy
        );

    public Prediction ToPrediction() =>
        new()
        {
            Method = Method is null ? null : Text.Choice<PredictionMethod>(Method, "method"),
            IsLattice = IsLattice,
            Accuracy = Accuracy,
            ShiftAccuracy = ShiftAccuracy,
            IsScaling = IsScaling,
            VelocityShift = VelocityShift,
            FrontDiffusion = FrontDiffusion,
            DiversityLoss = DiversityLoss,
            Doubts = Warnings,
            Omissions = Omissions ?? [],
        };
}
