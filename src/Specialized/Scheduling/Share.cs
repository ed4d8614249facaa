using Specialized.Numerics.Solvers;
using Specialized.Protocols.Planning;

namespace Specialized.Scheduling;

/// <summary>The replicates From up to To of one point: what one process is to run of it.</summary>
internal sealed record Share(PointPlan Plan, int From, int To)
{
    public static Share Whole(PointPlan plan) => new(plan, 0, plan.Replicates);

    /// <summary>
    /// Divides points among shards by estimated cost. A point with a target error stays whole, since its stopping rule
    /// needs all its replicates. Those are dealt out first, and the others' replicates then level the loads.
    /// </summary>
    public static List<Share>[] Divide(IReadOnlyList<PointPlan> plans, int shards)
    {
        List<Share>[] shares = [.. Enumerable.Range(0, shards).Select(_ => new List<Share>())];
        double[] loads = new double[shards];
        var lightest = new PriorityQueue<int, (double Load, int Shard)>(
            Enumerable.Range(0, shards).Select(shard => (shard, (0.0, shard)))
        );
        foreach (
            PointPlan plan in plans.Where(plan => plan.TargetError is not null).OrderByDescending(plan => plan.Cost)
        )
        {
            int shard = lightest.Dequeue();
            shares[shard].Add(Whole(plan));
            lightest.Enqueue(shard, (loads[shard] += plan.Cost, shard));
        }

        double divisible = plans.Where(plan => plan.TargetError is null).Sum(plan => plan.Cost);
        double level = Bisection
            .Boundary(0, loads.Max() + divisible, level => loads.Sum(load => Math.Max(level - load, 0)) < divisible)
            .Outside;
        int current = 0;
        double room = Math.Max(level - loads[0], 0);
        foreach (PointPlan plan in plans.Where(plan => plan.TargetError is null))
        {
            for (int from = 0; from < plan.Replicates; )
            {
                int count =
                    current == shards - 1
                        ? plan.Replicates - from
                        : (int)Math.Clamp(Math.Round(room / plan.ReplicateCost), 0, plan.Replicates - from);
                if (count == 0)
                {
                    room += Math.Max(level - loads[++current], 0);
                    continue;
                }

                shares[current].Add(new Share(plan, from, from + count));
                from += count;
                room -= count * plan.ReplicateCost;
            }
        }

        return shares;
    }
}
