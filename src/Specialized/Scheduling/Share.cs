using Specialized.Numerics.Solvers;
using Specialized.Protocols.Planning;

namespace Specialized.Scheduling;

/// <summary>The replicates From up to To of one point: what one process is to run of it.</summary>
internal sealed record Share(PointPlan Plan, int From, int To)
{
    /// <summary>How many of them are likely to be run.</summary>
    public int ExpectedReplicates => Plan.Goal.TargetError is null ? To - From : Plan.Goal.ExpectedReplicates;

    public double Cost => Plan.ReplicateCost * ExpectedReplicates;

    public static Share Whole(PointPlan plan) => new(plan, 0, plan.Goal.Replicates);

    /// <summary>
    /// Divides points among shards by estimated cost. A point with a target error stays whole, since its stopping rule
    /// needs all its replicates. Those are dealt out first, and the others' replicates then level the loads.
    /// </summary>
    public static List<Share>[] Divide(IReadOnlyList<PointPlan> plans, int shards)
    {
        List<Share>[] shares = [.. Enumerable.Range(0, shards).Select(_ => new List<Share>())];
        double[] loads = DealWhole(plans.Where(plan => plan.Goal.TargetError is not null), shares);
        Level([.. plans.Where(plan => plan.Goal.TargetError is null)], shares, loads);
        return shares;
    }

    /// <summary>
    /// Gives each point, from the costliest down, to the shard that has least. Returns the shards' loads.
    /// </summary>
    private static double[] DealWhole(IEnumerable<PointPlan> plans, List<Share>[] shares)
    {
        double[] loads = new double[shares.Length];
        var lightest = new PriorityQueue<int, (double Load, int Shard)>(
            Enumerable.Range(0, shares.Length).Select(shard => (shard, (0.0, shard)))
        );
        foreach (PointPlan plan in plans.OrderByDescending(plan => plan.Cost))
        {
            int shard = lightest.Dequeue();
            shares[shard].Add(Whole(plan));
            loads[shard] += plan.Cost;
            lightest.Enqueue(shard, (loads[shard], shard));
        }

        return loads;
    }

    /// <summary>Fills the shards in turn, like water, up to the level at which all of these replicates fit.</summary>
    private static void Level(PointPlan[] plans, List<Share>[] shares, double[] loads)
    {
        double cost = plans.Sum(plan => plan.Cost);
        bool IsTooLow(double level) => loads.Sum(load => Math.Max(level - load, 0)) < cost;
        double level = Bisection.Boundary(0, loads.Max() + cost, IsTooLow).Outside;

        int shard = 0;
        double room = Math.Max(level - loads[0], 0);
        foreach (PointPlan plan in plans)
        {
            int from = 0;
            while (from < plan.Goal.Replicates)
            {
                int left = plan.Goal.Replicates - from;
                int fitting = (int)Math.Clamp(Math.Round(room / plan.ReplicateCost), 0, left);
                int count = shard == shares.Length - 1 ? left : fitting;
                if (count == 0)
                {
                    shard++;
                    room += Math.Max(level - loads[shard], 0);
                    continue;
                }

                shares[shard].Add(new Share(plan, from, from + count));
                from += count;
                room -= count * plan.ReplicateCost;
            }
        }
    }
}
