using Specialized.LifeCycles;
using Specialized.Models;
using Specialized.Theory;
using Specialized.Theory.FiniteN;
using Specialized.Theory.Lattice;

namespace Specialized;

/// <summary>
/// The theory of the simulated model itself, with its discrete patches and generations. Measurements are compared with
/// this.
/// </summary>
public sealed class LatticeWave
{
    private readonly LatticeFront _front;
    private readonly Lazy<(double FrontDiffusion, double DiversityLoss, NoiseBudget Budget)> _rates;
    private readonly Lazy<Task<double>> _shift;
    private readonly Lazy<TravellingWave?> _continuum;

    /// <summary>Solves for the speed of the front without noise.</summary>
    /// <exception cref="BadInputException">The model cannot be simulated.</exception>
    /// <exception cref="ConvergenceException">The speed did not converge within a few seconds' work.</exception>
    public LatticeWave(GrowthFunction growth, double migration)
        : this(new LatticeFront(growth, migration, effort: 1)) { }

    /// <param name="front">The lattice's front.</param>
    /// <param name="continuum">
    /// Gives the same wave's continuum, or null if it has none. By default it is solved anew.
    /// </param>
    internal LatticeWave(LatticeFront front, Func<TravellingWave?>? continuum = null)
    {
        _front = front;
        _continuum = new(continuum ?? (() => new TravellingWave(front.Survey.Growth, front.Migration)));
        Dispersion dispersion = front.Dispersion;
        double? pushed = front.PushedDecay();
        K = pushed ?? dispersion.SlowestDecay.GetValueOrDefault();
        Q = dispersion.OtherDecay(K);
        Class = pushed is null ? WaveClass.Pulled : LeadingEdge.PushedClass(K, Q);
        Velocity = dispersion.Velocity(K);
        double? withoutGrowth = front.Survey.Rates[0] == 0 ? 0 : null;
        FisherVelocity = dispersion.SlowestDecay is double slowest ? dispersion.Velocity(slowest) : withoutGrowth;
        Irregularity = pushed is null ? null : front.IrregularityOf(Velocity, K);
        _rates = new(new AdjointRates(front, K, Q).Compute);
        _shift = new(() => Task.Run(() => MomentShift.Compute(front, K, Q)));
        Finite = new(() =>
            new LatticeEquations(front.LifeCycle, front.Survey, new(Velocity, K, Q, dispersion.LogOffspring))
        );
    }

    /// <summary>The wave's class. Its boundaries lie slightly off the continuum's.</summary>
    public WaveClass Class { get; }

    /// <summary>The speed without noise, at infinite N.</summary>
    public double Velocity { get; }

    /// <summary>The linear speed, or null if r(0) &lt; 0.</summary>
    public double? FisherVelocity { get; }

    /// <summary>The rate at which the density decays ahead of the front.</summary>
    public double K { get; }

    /// <summary>The other root of the linear relation at this speed.</summary>
    public double Q { get; }

    internal FiniteTheory Finite { get; }

    internal Irregularity? Irregularity { get; }

    internal WaveEdge Edge => new(Class, Velocity, FisherVelocity, K, Q) { Irregularity = Irregularity };

    /// <summary>The front's rough scales, with this speed and this leading edge.</summary>
    internal FrontScales Scales => _front.Scales.OnLattice(Velocity, K, Q, _front.Dispersion.Spreading((K + Q) / 2));

    /// <summary>
    /// Δv, D_f and Λ. For a fluctuating front they are the 1/N values, which only fully-pushed waves have. For a
    /// deterministic front they are exact at this N, in every class.
    /// </summary>
    public Prediction Predict(long capacity, FrontRule front = FrontRule.Fluctuating)
    {
        Limits.RequireCapacity(capacity);
        try
        {
            return new(front == FrontRule.Deterministic ? Floored(capacity) : Fluctuating(capacity))
            {
                IsLattice = true,
            };
        }
        catch (ConvergenceException exception)
        {
            return new Prediction { Omissions = [exception.Message] };
        }
    }

    /// <summary>
    /// Δv, D_f and Λ of a fluctuating front at this N, in every class. As N grows, those of a fully-pushed wave pass
    /// into its 1/N values. Where r(0) ≤ 0 they are those.
    /// </summary>
    public Prediction PredictFinite(long capacity)
    {
        Limits.RequireCapacity(capacity);
        if (Q <= 0 || Irregularity is not null)
        {
            return Predict(capacity);
        }

        return new(Finite.Predict(capacity, NoiseStrengths.WrightFisher, ShiftFactor, () => Predict(capacity)))
        {
            IsLattice = true,
        };
    }

    /// <inheritdoc cref="TravellingWave.Tuned"/>
    public TunedFront Tuned(double size) => Finite.Front(size);

    internal double Exponent(FrontRule front) => LeadingEdge.Exponent(Class, K, Q, front);

    /// <summary>The lattice has no term b of its own for Δv, and takes the continuum's share.</summary>
    private double? ShiftFactor(double capacity)
    {
        try
        {
            return _continuum.Value?.ShiftFactor(capacity, NoiseStrengths.WrightFisher);
        }
        catch (Exception exception) when (exception is ConvergenceException or BadInputException)
        {
            return null;
        }
    }

    private Prediction Floored(long capacity)
    {
        (double velocity, double? loss) = FlooredFront.Compute(_front, capacity);
        return new Prediction
        {
            Method = PredictionMethod.Exact,
            Accuracy = FlooredFront.LossAccuracy,
            VelocityShift = velocity - Velocity,
            FrontDiffusion = 0,
            MigrationDiffusion = 0,
            DiversityLoss = loss,
            Omissions = loss is null ? ["The deterministic front's Λ is left out: it converges too slowly."] : [],
        };
    }

    private Prediction Fluctuating(long capacity)
    {
        if (Irregularity is not null)
        {
            return new Prediction { Doubts = [Irregularity.Doubt] };
        }

        if (Class != WaveClass.FullyPushed || !LeadingEdge.HasFiniteRates(K, Q))
        {
            return new Prediction
            {
                Omissions = [$"The lattice has no 1/N values of Δv, D_f and Λ, since its wave is {Text.Kebab(Class)}."],
            };
        }

        if (DispersalChecks.JumpObjection(_front.Survey.Growth) is string jump)
        {
            return new Prediction { Omissions = [$"The lattice's Δv, D_f and Λ are left out: {jump}."] };
        }

        // The two take about as long, so they run side by side.
        Task<double> shifting = _shift.Value;
        (double diffusion, double loss, NoiseBudget budget) = _rates.Value;
        double nonlinear = budget.NonlinearShare(capacity, Scales.RelaxationTime(capacity));
        double? shift = null;
        List<string> omissions = [];
        try
        {
            shift = shifting.GetAwaiter().GetResult();
        }
        catch (ConvergenceException exception)
        {
            omissions.Add(exception.Message);
        }

        string[] doubts =
        [
            .. LargeCapacity.GrainDoubt(_front.Survey, capacity),
            .. LargeCapacity.NonlinearDoubt(nonlinear),
        ];
        return new Prediction
        {
            Method = PredictionMethod.LargeN,
            Accuracy = doubts.Length == 0 ? Text.Rounded(Math.Max(nonlinear, FiniteTheory.BestAccuracy), 2) : null,
            VelocityShift = shift / capacity,
            FrontDiffusion = diffusion / capacity,
            MigrationDiffusion = 0,
            DiversityLoss = loss / capacity,
            Omissions = omissions,
            NonlinearShare = nonlinear,
            Doubts = doubts,
        };
    }
}
