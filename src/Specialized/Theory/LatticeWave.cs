using Specialized.Models;
using Specialized.Theory;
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

    /// <summary>Solves for the speed of the front without noise.</summary>
    /// <exception cref="BadInputException">The model cannot be simulated.</exception>
    /// <exception cref="ConvergenceException">The speed did not converge within a few seconds' work.</exception>
    public LatticeWave(GrowthFunction growth, double migration)
        : this(new LatticeFront(growth, migration, effort: 1)) { }

    internal LatticeWave(LatticeFront front)
    {
        _front = front;
        Dispersion dispersion = front.Dispersion;
        double? pushed = front.PushedDecay();
        K = pushed ?? dispersion.SlowestDecay.GetValueOrDefault();
        Q = dispersion.OtherDecay(K);
        Class = pushed is null ? WaveClass.Pulled : LeadingEdge.PushedClass(K, Q);
        Velocity = dispersion.Velocity(K);
        double? withoutGrowth = front.Survey.Rates[0] == 0 ? 0 : null;
        FisherVelocity = dispersion.SlowestDecay is double slowest ? dispersion.Velocity(slowest) : withoutGrowth;
        _rates = new(new AdjointRates(front, K, Q).Compute);
        _shift = new(() => Task.Run(() => MomentShift.Compute(front, K, Q)));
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

    /// <summary>v/v_F, or null unless sparse populations grow.</summary>
    internal double? VelocityRatio => FisherVelocity > 0 ? Velocity / FisherVelocity : null;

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
            return front == FrontRule.Deterministic ? Floored(capacity) : Fluctuating(capacity);
        }
        catch (ConvergenceException exception)
        {
            return new Prediction { Omissions = [exception.Message] };
        }
    }

    internal double Exponent(FrontRule front) => LeadingEdge.Exponent(Class, K, Q, front);

    private Prediction Floored(long capacity)
    {
        (double velocity, double? loss) = FlooredFront.Compute(_front, capacity);
        return new Prediction
        {
            VelocityShift = velocity - Velocity,
            FrontDiffusion = 0,
            MigrationDiffusion = 0,
            DiversityLoss = loss,
            Omissions = loss is null ? ["The deterministic front's Λ is left out: it converges too slowly."] : [],
        };
    }

    private Prediction Fluctuating(long capacity)
    {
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

        return new Prediction
        {
            VelocityShift = shift / capacity,
            FrontDiffusion = diffusion / capacity,
            MigrationDiffusion = 0,
            DiversityLoss = loss / capacity,
            Omissions = omissions,
            NonlinearShare = nonlinear,
            Doubts = [.. LargeCapacity.GrainDoubt(_front.Survey, capacity), .. LargeCapacity.NonlinearDoubt(nonlinear)],
        };
    }
}
