using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;
using Specialized.Simulation.Kernels;

namespace Specialized.Benchmarks;

/// <summary>
/// Times a generation beside the kernels of another commit. Both run in this process and take turns every few
/// milliseconds, so that a noisy machine slows both alike.
/// </summary>
internal static class KernelComparison
{
    private const int Rounds = 401;
    private const int Generations = 200;

    private static readonly (double B, long Capacity)[] Points =
    [
        (0, 10_000),
        (0, 1_000_000),
        (3, 10_000),
        (3, 1_000_000),
        (10, 1_000_000),
        (10, 1_000_000_000),
    ];

    /// <param name="other">The folder of the other commit's build of these benchmarks.</param>
    public static void Run(string other)
    {
        Assembly theirs = new Build(Path.GetFullPath(other)).LoadFromAssemblyName(
            new(typeof(Workload).Assembly.GetName().Name!)
        );
        Contender[] before = [.. Points.Select(point => new Contender(theirs, point.B, point.Capacity))];
        Contender[] now =
        [
            .. Points.Select(point => new Contender(typeof(Workload).Assembly, point.B, point.Capacity)),
        ];
        for (int round = 0; round < Rounds; round++)
        {
            foreach ((Contender first, Contender second) in before.Zip(now))
            {
                first.TakeTurn();
                second.TakeTurn();
            }
        }

        Console.WriteLine($"Nanoseconds per generation of 300 patches, kernel {Kernel.Fastest("float32").Name}");
        Console.WriteLine($"{"B", 3} {"N", 10} {"before", 7} {"now", 6} {"ratio", 6}");
        double logs = 0;
        foreach (((double b, long capacity), Contender old, Contender current) in Points.Zip(before, now))
        {
            double ratio = MedianRatio(old, current);
            logs += Math.Log(ratio);
            Console.WriteLine(
                $"{b, 3} {capacity, 10} {Median(old.Times), 7:F0} {Median(current.Times), 6:F0} {ratio, 6:F2}"
            );
        }

        Console.WriteLine($"Geometric mean: {Math.Exp(logs / Points.Length):F2}");
        static double LargeToSmall(Contender[] all) =>
            MedianRatio(all[^1], all[^2]) * all[^2].Occupied / all[^1].Occupied;
        Console.WriteLine(
            $"An occupied patch at N = 1e9, in those at 1e6: {LargeToSmall(before):F2} before, "
                + $"{LargeToSmall(now):F2} now"
        );
    }

    private static double Median(IEnumerable<double> rounds) => rounds.Order().ElementAt(Rounds / 2);

    private static double MedianRatio(Contender above, Contender below) =>
        Median(above.Times.Zip(below.Times, (a, b) => a / b));

    /// <summary>A <see cref="Workload"/> of either build. The other's types are known only by their names.</summary>
    private sealed class Contender
    {
        private readonly object _workload;
        private readonly Action<long> _advance;
        private readonly Action _relabel;

        public Contender(Assembly build, double b, long capacity)
        {
            const int Settling = 4000;
            Type type = build.GetType(typeof(Workload).FullName!, throwOnError: true)!;
            ConstructorInfo constructor = type.GetConstructors().Single();
            string precision = capacity <= SinglePrecision.MaxCapacity ? "float32" : "float64";
            object? point = type.GetMethod(nameof(Workload.Cooperative))!.Invoke(null, [capacity, b]);
            object? kernel = constructor
                .GetParameters()[1]
                .ParameterType.GetMethod(nameof(Kernel.Fastest))!
                .Invoke(null, [precision]);
            _workload = constructor.Invoke([point, kernel, Settling]);
            _advance = type.GetMethod(nameof(Workload.Advance))!.CreateDelegate<Action<long>>(_workload);
            _relabel = type.GetMethod(nameof(Workload.Relabel))!.CreateDelegate<Action>(_workload);
        }

        public List<double> Times { get; } = [];

        public double Occupied =>
            (double)_workload.GetType().GetProperty(nameof(Workload.Occupied))!.GetValue(_workload)!;

        public void TakeTurn()
        {
            _relabel();
            long start = Stopwatch.GetTimestamp();
            _advance(Generations);
            Times.Add(Stopwatch.GetElapsedTime(start).TotalNanoseconds / (Generations * Stepper.Batch));
        }
    }

    /// <summary>Takes the project's own assemblies from another folder.</summary>
    private sealed class Build(string folder) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName name) =>
            name.Name!.StartsWith("Specialized", StringComparison.Ordinal)
                ? LoadFromAssemblyPath(Path.Combine(folder, $"{name.Name}.dll"))
                : null;
    }
}
