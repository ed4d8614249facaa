using Specialized.Simulation;

namespace Specialized.Running;

/// <summary>All that is kept of a replicate: its samples, and how it ended.</summary>
internal sealed record ReplicateSeries(double[] Position, double[] Heterozygosity, Fate Fate, long Generations, int Patches);
