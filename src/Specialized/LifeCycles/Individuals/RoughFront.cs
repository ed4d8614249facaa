namespace Specialized.LifeCycles.Individuals;

/// <summary>
/// A front's speed, length and relaxation time, from a short run of the map without noise, in which nobody multiplies
/// below a cutoff. No formula gives them: the rates may be large, the front locked and the bulk chaotic.
/// </summary>
internal sealed class RoughFront
{
    /// <summary>A slower and wider front is sped up to this growth rate, or to this r/D, and scaled back.</summary>
    private const double SlowestRate = 0.05;
    private const double WidestFront = 0.25;

    /// <summary>The operations after which it makes do with what it has: a few seconds.</summary>
    private const double MostWork = 6e8;

    /// <summary>What a patch's fecundity costs, in those.</summary>
    private const int FecundityCost = 8;

    /// <summary>A marker has mixed when e to minus this power is left of its change.</summary>
    private const double MixingFall = 5;

    /// <summary>
    /// Two stretches in a row have to give the speed within this share, and to cross this many patches.
    /// </summary>
    private const double SameSpeed = 0.03;
    private const double LeastAdvance = 8;

    /// <summary>A front that advances less than this many patches in so many growth times is pinned.</summary>
    private const double PinnedAdvance = 0.01;
    private const double PinnedGrowthTimes = 1000;

    private const int FirstStretch = 32;
    private const int LeastBehind = 32;

    /// <summary>The pool of the front's heterozygosity starts this many patches behind X.</summary>
    private const int PoolBehind = 2;

    private readonly IndividualBased _cycle;
    private readonly BirthOrbit _orbit;
    private readonly double _cutoff;
    private double _work;

    /// <param name="cycle">The life cycle.</param>
    /// <param name="fecundity">w, at any density.</param>
    /// <param name="cutoff">The density below which nobody multiplies.</param>
    /// <exception cref="BadInputException">The front does not advance.</exception>
    public RoughFront(IndividualBased cycle, Func<double, double> fecundity, double cutoff)
    {
        _cycle = cycle;
        _cutoff = cutoff;
        cycle.Survey.RequireBulk();
        double rate = Math.Log(cycle.Survey.MostFecundity);
        double diffusion = cycle.Survey.MostLeaving * cycle.Moves.Variance / 2;
        double speedUp = Math.Max(Math.Min(SlowestRate, WidestFront * diffusion) / rate, 1);
        double CutOff(double rho)
        {
            double offspring = speedUp > 1 ? Math.Pow(fecundity(rho), speedUp) : fecundity(rho);
            return rho < cutoff ? Math.Min(offspring, 1) : offspring;
        }

        double widening = Math.Sqrt(speedUp);
        var place = new FrontPlace(FrontPlace.Of(cycle).Width / widening);
        double behind = Math.Max(2 * FrontPlace.Room(cycle) / widening, LeastBehind);
        _orbit = new BirthOrbit(cycle, CutOff, place, behind, ahead: behind);
        Stretch last = Settle(rate * speedUp);
        Velocity = last.Velocity / widening;
        TipLength = last.TipLength * widening;
        RelaxationTime = last.MixingTime / MixingFall * speedUp;
    }

    public double Velocity { get; }

    /// <summary>From X to the cutoff, at most.</summary>
    public double TipLength { get; }

    /// <summary>
    /// The time in which the front forgets where its ancestors were. Its shape relaxes about as fast.
    /// </summary>
    public double RelaxationTime { get; }

    private Stretch Settle(double rate)
    {
        Stretch before = Run(FirstStretch);
        for (int generations = 2 * FirstStretch; ; generations *= 2)
        {
            Stretch stretch = Run(generations);
            double advance = stretch.Velocity * generations;
            bool isLate = generations * rate > PinnedGrowthTimes || _work > MostWork;
            if (isLate && advance < PinnedAdvance)
            {
                throw NoFront("is stalled, or pinned to its patch");
            }

            bool isSteady = advance > LeastAdvance && Math.Abs(stretch.Velocity / before.Velocity - 1) < SameSpeed;
            if ((isSteady && stretch.MixingTime < generations / 2.0) || _work > MostWork)
            {
                return stretch;
            }

            before = stretch;
        }
    }

    /// <summary>Everyone is marked with their place, and the mean mark at the front is followed.</summary>
    private Stretch Run(int generations)
    {
        double[] marks = [.. _orbit.Density.Select((rho, x) => rho * x)];
        double[] pooled = new double[generations];
        double advance = 0;
        double tipLength = 0;
        for (int t = 0; t < generations; t++)
        {
            pooled[t] = Pool(marks) / Pool(_orbit.Density);
            advance += _orbit.Step();
            _orbit.Carry(marks);
            if (_orbit.HasFallenBack)
            {
                throw NoFront("retreats or dies");
            }

            int tip = Array.FindLastIndex(_orbit.Density, rho => rho >= _cutoff);
            tipLength = Math.Max(tipLength, tip + 1 - _orbit.Place);
            int lacking = tip + 1 + (int)Math.Ceiling(tipLength / 4 + advance / (t + 1)) - marks.Length;
            if (lacking > 0)
            {
                _orbit.Lengthen(2 * lacking);
                marks = [.. marks, .. new double[2 * lacking]];
            }

            _work += marks.Length * (FecundityCost + 2 * _cycle.Moves.Cost);
        }

        double left = Math.Exp(-MixingFall) * pooled.Max(mark => Math.Abs(mark - pooled[^1]));
        return new(
            advance / generations,
            tipLength,
            Array.FindLastIndex(pooled, mark => Math.Abs(mark - pooled[^1]) > left) + 1
        );
    }

    private double Pool(double[] row)
    {
        double sum = 0;
        for (int x = Math.Max((int)_orbit.Place - PoolBehind, 0); x < row.Length; x++)
        {
            sum += row[x];
        }

        return sum;
    }

    private BadInputException NoFront(string fate) =>
        Text.BadInput(
            $"Without noise the front of {_cycle.Growth} {fate}, so there is no expansion to measure. "
                + $"`specialized theory` gives its speed, and `specialized spread` shows what a release does."
        );

    private readonly record struct Stretch(double Velocity, double TipLength, int MixingTime);
}
