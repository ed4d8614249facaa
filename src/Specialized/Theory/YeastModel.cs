using MathNet.Numerics.Interpolation;
using Specialized.LifeCycles;
using Specialized.Models;
using Specialized.Numerics.Solvers;
using Specialized.Theory;

namespace Specialized;

/// <summary>
/// Yeast that digest sucrose together, in a row of wells. Each cycle they migrate, are diluted, and grow in fresh
/// medium. Time is in cycles, and cells and sugars in percent glucose equivalents. The defaults are fitted to the
/// paper's speeds, and are not the experiment's.
/// </summary>
public sealed record YeastModel
{
    /// <summary>The concentrations of the paper's figure S1, in percent.</summary>
    internal static readonly double[] PaperSucrose =
    [
        0.001,
        0.002,
        0.004,
        0.006,
        0.008,
        0.01,
        0.012,
        0.015,
        0.018,
        0.02,
        0.05,
        0.08,
        0.1,
        0.15,
        0.18,
        0.2,
        0.3,
        0.4,
        0.5,
        0.6,
        0.7,
        0.8,
    ];

    /// <summary>γ_max, the fastest growth rate.</summary>
    public double MaxGrowthRate { get; init; } = 1.969;

    /// <summary>k_g, the glucose at which growth is half as fast.</summary>
    public double GlucoseSaturation { get; init; } = 0.001239;

    /// <summary>v_s, the fastest rate at which a cell splits sucrose.</summary>
    public double HydrolysisRate { get; init; } = 40.9;

    /// <summary>k_s, the sucrose at which that is half as fast.</summary>
    public double SucroseSaturation { get; init; } = 0.2573;

    /// <summary>g_eff, which sets how much of its own glucose a cell keeps.</summary>
    public double CaptureEfficiency { get; init; } = 5.869e-5;

    /// <summary>The glucose in fresh medium.</summary>
    public double Glucose { get; init; } = 0.008;

    /// <summary>The factor by which each cycle dilutes the cells.</summary>
    public double Dilution { get; init; } = 2;

    /// <summary>The fraction of a well that migrates in each cycle.</summary>
    public double Migration { get; init; } = 0.1;

    /// <summary>The front in fresh medium with this much sucrose. Speeds are in wells per cycle.</summary>
    /// <exception cref="BadInputException">A value is out of range, or the yeast cannot spread.</exception>
    /// <exception cref="ConvergenceException">The speed did not converge.</exception>
    public LatticeWave Wave(double sucrose) => new(Growth(sucrose), Migration);

    /// <summary>The same front's speed and class, even if it stands still or retreats.</summary>
    internal WaveEdge Edge(double sucrose)
    {
        var point = new SweepPoint(Growth(sucrose), SweepPoint.DefaultCapacity) { Migration = Migration };
        SpeedOnlyWave? speedOnly = SpeedOnlyWave.Of(point);
        try
        {
            return new LatticeWave(point.Growth, Migration).Edge;
        }
        catch (Exception exception)
            when (exception is BadInputException or ConvergenceException && speedOnly is not null)
        {
            return speedOnly.OnLattice(effort: 1);
        }
    }

    /// <exception cref="BadInputException">A value is out of range.</exception>
    internal void Validate(double sucrose)
    {
        Limits.RequireMigration(Migration);
        double[] positive = [MaxGrowthRate, GlucoseSaturation, SucroseSaturation, Dilution - 1, Glucose + sucrose];
        double[] others = [HydrolysisRate, CaptureEfficiency, Glucose, sucrose];
        if (
            !positive.All(value => value > 0 && double.IsFinite(value))
            || !others.All(value => value >= 0 && double.IsFinite(value))
        )
        {
            throw Text.BadInput(
                $"The yeast model needs some sugar, a dilution above 1, positive gamma_max, k_g and k_s, and no "
                    + $"negative value."
            );
        }
    }

    private GrowthFunction Growth(double sucrose)
    {
        Validate(sucrose);

        // No well can hold more than its sugar makes, cycle after cycle. The bulk is a little or much below that.
        double most = (Glucose + sucrose) * Dilution / (Dilution - 1) * 1.001;
        double[] logDensities = [.. Enumerable.Range(0, 721).Select(i => (i - 720) / 20.0)];
        CubicSpline logGain = CubicSpline.InterpolateNaturalSorted(
            logDensities,
            [.. logDensities.Select(log => LogGain(most * Math.Exp(log), sucrose))]
        );

        // A cycle is one generation of the lattice, at the rate that gives its gain.
        double Rate(double rho) => WrightFisher.RateOf(logGain.Interpolate(Math.Max(Math.Log(rho), logDensities[0])));
        return DelegateGrowth.Of(Text.Invariant($"yeast in {sucrose}% sucrose"), Rate);
    }

    /// <summary>ln of the factor by which one cycle multiplies the cells.</summary>
    private double LogGain(double cells, double sucrose)
    {
        double[] state = [-Math.Log(Dilution), Glucose, sucrose];
        DormandPrince.Integrate(
            (_, now, rates) =>
            {
                double n = cells * Math.Exp(now[0]);
                double splitting = HydrolysisRate * now[2] / (now[2] + SucroseSaturation);
                double available = now[1] + CaptureEfficiency * splitting;
                rates[0] = MaxGrowthRate * available / (available + GlucoseSaturation);
                rates[1] = n * (splitting - rates[0]);
                rates[2] = -n * splitting;
            },
            state,
            from: 0,
            to: 1,
            tolerance: 1e-9,
            floor: GlucoseSaturation,
            longestStep: 0.1
        );
        return state[0];
    }
}
