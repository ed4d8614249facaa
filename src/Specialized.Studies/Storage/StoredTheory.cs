using Specialized.Running;

namespace Specialized.Studies.Storage;

/// <summary>A point's theory on disk, so that it can be reported without running the model.</summary>
internal sealed record StoredTheory(string? Class, double? Exponent, double? VelocityRatio, double? LatticeVelocity, StoredPrediction? Predicted, IReadOnlyList<string> Failures, StoredProfile? Profile = null)
{
    public static StoredTheory Of(Expectation theory) => new(
        theory.Class is { } known ? Text.Kebab(known) : null,
        theory.Exponent,
        theory.VelocityRatio,
        theory.LatticeVelocity,
        theory.Predicted is { } rates ? new(rates.IsScaling, rates.VelocityShift, rates.FrontDiffusion, rates.DiversityLoss, rates.Warnings) : null,
        theory.Failures,
        theory.Profile is { } profile ? StoredProfile.Of(profile) : null);

    public Expectation ToExpectation() => new(
        Class is null ? null : Text.Choice<WaveClass>(Class, "class"),
        Exponent,
        VelocityRatio,
        LatticeVelocity,
        Predicted is { } rates ? new Prediction { IsScaling = rates.IsScaling, VelocityShift = rates.VelocityShift, FrontDiffusion = rates.FrontDiffusion, DiversityLoss = rates.DiversityLoss, Warnings = rates.Warnings } : null,
        Failures)
    {
        Profile = Profile?.ToSketch(),
    };
}

internal sealed record StoredPrediction(bool IsScaling, double? VelocityShift, double? FrontDiffusion, double? DiversityLoss, IReadOnlyList<string> Warnings);
