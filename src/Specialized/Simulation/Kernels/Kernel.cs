using System.Numerics;
using System.Runtime.Intrinsics;
using Specialized.CompilerServices;
using Specialized.LifeCycles;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;
using Specialized.Simulation.Individuals;

namespace Specialized.Simulation.Kernels;

/// <summary>One way to step a front. Kernels of one precision give the same bits.</summary>
internal sealed class Kernel
{
    private readonly Func<Habitat, bool, Func<Stepper>> _prepare;

    private Kernel(string precision, string? width, bool isNative, Func<Habitat, bool, Func<Stepper>> prepare)
    {
        Precision = precision;
        Name = width is null ? precision : $"{precision}-{width}";
        IsNative = isNative;
        _prepare = prepare;
    }

    public static Kernel Exact { get; } = new("exact", null, true, (habitat, _) => PrepareExact(habitat));

    /// <summary>Within each precision, the fastest first.</summary>
    public static IReadOnlyList<Kernel> All { get; } =
    [
        Single<Lanes512<float>, Lanes512<double>>("512", Vector512.IsHardwareAccelerated),
        Single<Lanes256<float>, Lanes256<double>>("256", Vector256.IsHardwareAccelerated),
        Single<Lanes128<float>, Lanes128<double>>("128", Vector128.IsHardwareAccelerated),
        Single<ScalarLane<float>, ScalarLane<double>>("scalar", true),
        Double<Lanes512<float>, Lanes512<double>>("512", Vector512.IsHardwareAccelerated),
        Double<Lanes256<float>, Lanes256<double>>("256", Vector256.IsHardwareAccelerated),
        Double<Lanes128<float>, Lanes128<double>>("128", Vector128.IsHardwareAccelerated),
        Double<ScalarLane<float>, ScalarLane<double>>("scalar", true),
        Exact,
    ];

    public string Name { get; }

    /// <summary>float32, float64 or exact.</summary>
    public string Precision { get; }

    /// <summary>Whether this processor has the vector width. Other widths are emulated: right, but slow.</summary>
    public bool IsNative { get; }

    public bool IsSingle => Precision == "float32";

    public static Kernel Named(string name)
    {
        if (All.FirstOrDefault(kernel => kernel.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } known)
        {
            return known;
        }

        // A name without a width is nearest to a precision, and letter by letter it would be nearest to the shortest
        // name.
        string? precision = name.Contains('-', StringComparison.Ordinal)
            ? null
            : Text.Nearest(name, All.Select(kernel => kernel.Precision));
        throw Text.Unknown(
                name,
                [.. All.Select(kernel => kernel.Name)],
                "kernel",
                precision is null ? null : Fastest(precision).Name
            )
            .About("kernel");
    }

    public static Kernel Fastest(string precision) =>
        All.First(kernel => kernel.IsNative && kernel.Precision == precision);

    /// <summary>
    /// The named kernel, or else the fastest that is accurate enough. Adds a warning if the named one is not.
    /// </summary>
    public static Kernel Choose(Habitat habitat, string? name, ICollection<string> warnings)
    {
        if (name is null)
        {
            return Fastest(SinglePrecision.Objection(habitat) is null ? "float32" : "float64");
        }

        Kernel kernel = Named(name);
        if (kernel.IsSingle && SinglePrecision.Objection(habitat) is string objection)
        {
            warnings.Add(
                SinglePrecision.Fits(habitat)
                    ? $"Kernel {kernel.Name} was asked for, but {objection}. The results may be biased."
                    : throw Text.BadInput(
                            $"Kernel {kernel.Name} cannot run {habitat.Point}: {objection}. Choose a float64 kernel."
                        )
                        .About("kernel")
            );
        }

        return kernel;
    }

    /// <summary>Does the work that all of a habitat's steppers share, once.</summary>
    /// <param name="habitat">The point.</param>
    /// <param name="integerNoise">
    /// Whether to draw from <see cref="NoiseFormat.Integer"/> words wherever they are accurate enough.
    /// </param>
    public Func<Stepper> Prepare(Habitat habitat, bool integerNoise = true) => _prepare(habitat, integerNoise);

    private static Func<Stepper> PrepareExact(Habitat habitat) =>
        () =>
            habitat is IndividualHabitat individuals
                ? new ExactColonyStepper(individuals)
                : new ExactStepper((WrightFisherHabitat)habitat);

    private static Kernel Single<F, D>(string width, bool isNative)
        where F : struct, ILanes<F>
        where D : struct, ILanes<D> =>
        new("float32", width, isNative, (habitat, integerNoise) =>
            Prepare<F, D, float, BinomialSampler<F, float>>(
                habitat,
                integerNoise ? NoiseFormat.Integer : NoiseFormat.SingleUnit
            )
        );

    private static Kernel Double<F, D>(string width, bool isNative)
        where F : struct, ILanes<F>
        where D : struct, ILanes<D> =>
        new("float64", width, isNative, (habitat, integerNoise) =>
            integerNoise && SinglePrecision.ServesOnlyNoise(habitat)
                ? Prepare<D, D, double, LargeCountSampler<F, D>>(habitat, NoiseFormat.Integer)
                : Prepare<D, D, double, BinomialSampler<D, double>>(habitat, NoiseFormat.DoubleUnit)
        );

    private static Func<Stepper> Prepare<V, W, T, TSampler>(Habitat habitat, NoiseFormat format)
        where V : struct, ILanes<V>
        where W : struct, ILanes<W>
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
        where TSampler : struct, IBinomialSampler<TSampler, V, T>
    {
        if (habitat is IndividualHabitat individuals)
        {
            return () =>
                individuals.LifeCycle.IsPoisson
                    ? new VectorColonyStepper<V, W, T, PoissonLaw>(individuals, format)
                    : new VectorColonyStepper<V, W, T, NegativeBinomialLaw>(individuals, format);
        }

        var places = (WrightFisherHabitat)habitat;
        NearFullCubic nearFull = V.IsSingle ? SinglePrecision.NearFull(places) : NearFullCubic.OnlyWhenFull(places);
        return () => WrightFisher.InVectors(new Specialization<V, W, T, TSampler>(places, nearFull, format));
    }

    /// <summary>
    /// Settles the last two type arguments of a vector stepper: the life cycle, and whether dispersal varies.
    /// </summary>
    private sealed class Specialization<V, W, T, TSampler>(
        WrightFisherHabitat habitat,
        NearFullCubic nearFull,
        NoiseFormat format
    ) : IVectorUser<Stepper>
        where V : struct, ILanes<V>
        where W : struct, ILanes<W>
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
        where TSampler : struct, IBinomialSampler<TSampler, V, T>
    {
        public Stepper Use<TCycle>()
            where TCycle : struct, IVectorLifeCycle =>
            habitat.Point.Growth.CompiledDispersal is null
                ? new VectorStepper<V, W, T, TCycle, ConstantDispersal, TSampler>(habitat, nearFull, format)
                : new VectorStepper<V, W, T, TCycle, VaryingDispersal, TSampler>(habitat, nearFull, format);
    }
}
