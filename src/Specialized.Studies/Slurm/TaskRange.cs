using Specialized.Settings;

namespace Specialized.Studies.Slurm;

/// <summary>Consecutive tasks of a job array, both ends included.</summary>
internal readonly record struct TaskRange(int First, int Last)
{
    /// <summary>The tasks of a list such as 0-3,7,10-20:5, in order.</summary>
    /// <param name="list">It has that form, and its tasks are those of shards.</param>
    public static IReadOnlyList<TaskRange> Of(string list)
    {
        List<TaskRange> ranges = [];
        foreach (int task in list.Split(',').SelectMany(Tasks).Distinct().Order())
        {
            if (ranges.Count > 0 && ranges[^1].Last == task - 1)
            {
                ranges[^1] = ranges[^1] with { Last = task };
            }
            else
            {
                ranges.Add(new(task, task));
            }
        }

        return ranges;
    }

    public override string ToString() => Text.Invariant($"{First}-{Last}");

    private static IEnumerable<int> Tasks(string item)
    {
        long[] numbers = [.. item.Split('-', ':').Select(number => Numbers.Whole(number, "A task"))];
        long last = numbers.Length > 1 ? numbers[1] : numbers[0];
        long step = numbers.Length > 2 ? numbers[2] : 1;
        if (last < numbers[0] || step < 1)
        {
            throw Text.BadInput($"--sbatch has the tasks '{item}', which do not count upwards.");
        }

        for (long task = numbers[0]; task <= last; task += Math.Min(step, Shard.MostShards))
        {
            yield return (int)task;
        }
    }
}
