namespace Specialized.Estimation;

/// <summary>What a protocol measures at one point. Whatever is null has its reason among the warnings, or does not apply.</summary>
internal sealed record Rates(Estimate? Velocity, Estimate? FrontDiffusion, Estimate? DiversityLoss, IReadOnlyList<string> Warnings);
