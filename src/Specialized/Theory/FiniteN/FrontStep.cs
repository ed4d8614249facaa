using System.Runtime.CompilerServices;
using Specialized.Numerics.Solvers;

namespace Specialized.Theory.FiniteN;

/// <summary>
/// One implicit step of a front's equations in time, linearized. The speed keeps the front's middle in place, and the
/// defect keeps its size. An infinite step is Newton's.
/// </summary>
internal sealed class FrontStep
{
    /// <summary>The change in a logarithm from which the derivatives are taken.</summary>
    private const double Nudge = 1e-6;

    /// <summary>A node has two unknowns: ln ρ, and then ln z.</summary>
    private const int Fields = 2;

    private readonly FrontEquations _equations;
    private readonly ChanceKind _kind;
    private readonly int _reach;
    private readonly BandedMatrix _matrix;

    // How the unknowns answer to a change in the speed, in the defect, and in ln z at the middle.
    private readonly double[] _bySpeed;
    private readonly double[] _byDefect;
    private readonly double[] _byMiddle;

    public FrontStep(FrontEquations equations, ChanceKind kind, GridFront front, double duration)
    {
        _equations = equations;
        _kind = kind;
        _reach = equations.Reach(front.Spacing);
        int unknowns = Fields * front.Length;
        _matrix = new BandedMatrix(unknowns, Fields * _reach + 1);
        double[] rates = Rates(front);
        Differentiate(front, rates);
        for (int i = 0; i < unknowns; i++)
        {
            _matrix[i, i] -= 1 / duration;
        }

        // A shift and a rescaling of z cost nothing, so the band alone is singular. It is tied down at the middle, and
        // the tie is taken out again in Take.
        double tie = equations.Survey.MaxRate;
        _matrix[Fields * front.Middle, Fields * front.Middle] -= tie;
        _matrix[Fields * front.Middle + 1, Fields * front.Middle + 1] -= tie;
        _matrix.Factor();

        double speedNudge = Nudge * equations.Edge.Velocity;
        double[] faster = Rates(front with { Velocity = front.Velocity + speedNudge });
        _bySpeed = new double[unknowns];
        _byDefect = new double[unknowns];
        _byMiddle = new double[unknowns];
        for (int i = 0; i < unknowns; i++)
        {
            _bySpeed[i] = (faster[i] - rates[i]) / speedNudge;
            _byDefect[i] = i % Fields;
        }

        _byMiddle[Fields * front.Middle + 1] = tie;
        _matrix.Solve(_bySpeed);
        _matrix.Solve(_byDefect);
        _matrix.Solve(_byMiddle);
    }

    /// <summary>The step from a front, which may be a later one on the same grid.</summary>
    /// <returns>
    /// The next front, and the largest change in a logarithm. That is NaN if the equations have no value there.
    /// </returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (GridFront Next, double Change) Take(GridFront front, double logSize)
    {
        double[] byRates = Rates(front);
        _matrix.Solve(byRates);

        // The change is −(byRates + δv·bySpeed + δμ·byDefect + δz·byMiddle). It has to leave the middle's density, to
        // give δz there, and to bring ln ∫ρz to −ln M.
        double[] ancestors = front.Ancestors();
        Triple Effects(double[] response)
        {
            double onSize = 0;
            for (int i = 0; i < response.Length; i++)
            {
                onSize += ancestors[i / Fields] * response[i];
            }

            return new(response[Fields * front.Middle], response[Fields * front.Middle + 1], onSize);
        }

        Triple middle = Effects(_byMiddle);
        Triple given = Effects(byRates);
        (double speed, double defect, double chance) = Triple.Solve(
            Effects(_bySpeed),
            Effects(_byDefect),
            middle with
            {
                Y = middle.Y + 1,
            },
            new(-given.X, -given.Y, logSize - front.LogSize - given.Z)
        );

        double[][] fields =
        [
            [.. front.LogDensity],
            [.. front.LogChance],
        ];
        double largest = Math.Abs(speed) / _equations.Edge.Velocity;
        for (int i = 0; i < byRates.Length; i++)
        {
            double change = -(byRates[i] + speed * _bySpeed[i] + defect * _byDefect[i] + chance * _byMiddle[i]);
            fields[i % Fields][i / Fields] += change;
            largest = Math.Max(largest, Math.Abs(change));
        }

        return (
            front with
            {
                LogDensity = fields[0],
                LogChance = fields[1],
                Velocity = front.Velocity + speed,
                Defect = front.Defect + defect,
            },
            largest
        );
    }

    /// <summary>
    /// The rates with both fields continued beyond the grid. Without noise the tip is known to go as e^{−kζ} and
    /// e^{qζ}.
    /// </summary>
    public static FrontRates Evaluate(FrontEquations equations, ChanceKind kind, GridFront front)
    {
        int reach = equations.Reach(front.Spacing);
        double? nodeLength = kind == ChanceKind.Tuned ? null : front.Spacing;
        GridFront padded = front with
        {
            LogDensity = GridFront.Continued(
                front.LogDensity,
                reach,
                reach,
                front.SlopeNodes,
                -equations.Edge.K * nodeLength
            ),
            LogChance = GridFront.Continued(
                front.LogChance,
                reach,
                reach,
                front.SlopeNodes,
                equations.Edge.Q * nodeLength
            ),
        };

        // Far behind, the density has all but reached the bulk. A slope there would be ill determined.
        Array.Fill(padded.LogDensity, front.LogDensity[0], 0, reach);
        FrontRates rates = equations.Evaluate(padded, kind);
        return new(rates.Forward[reach..^reach], rates.Backward[reach..^reach], rates.Growth[reach..^reach]);
    }

    /// <summary>In the order of the unknowns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Rates(GridFront front)
    {
        FrontRates rates = Evaluate(_equations, _kind, front);
        double[] all = new double[Fields * front.Length];
        for (int node = 0; node < front.Length; node++)
        {
            all[Fields * node] = rates.Forward[node];
            all[Fields * node + 1] = rates.Backward[node];
        }

        return all;
    }

    /// <summary>Nodes that no equation reads together are nudged at once (Curtis, Powell and Reid, 1974).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Differentiate(GridFront front, double[] rates)
    {
        int stride = 2 * _reach + 1;
        for (int group = 0; group < Fields * stride; group++)
        {
            int field = group % Fields;
            double[] nudged = [.. field == 0 ? front.LogDensity : front.LogChance];
            for (int node = group / Fields; node < front.Length; node += stride)
            {
                nudged[node] += Nudge;
            }

            double[] changed = Rates(
                field == 0 ? front with { LogDensity = nudged } : front with { LogChance = nudged }
            );
            for (int node = group / Fields; node < front.Length; node += stride)
            {
                int end = Fields * Math.Min(node + _reach + 1, front.Length);
                for (int row = Fields * Math.Max(node - _reach, 0); row < end; row++)
                {
                    _matrix[row, Fields * node + field] = (changed[row] - rates[row]) / Nudge;
                }
            }
        }
    }

    private readonly record struct Triple(double X, double Y, double Z)
    {
        /// <summary>The factors with which three columns add up to a fourth, by Cramer's rule.</summary>
        public static Triple Solve(Triple a, Triple b, Triple c, Triple sum)
        {
            double whole = Determinant(a, b, c);
            return new(Determinant(sum, b, c) / whole, Determinant(a, sum, c) / whole, Determinant(a, b, sum) / whole);
        }

        private static double Determinant(Triple a, Triple b, Triple c) =>
            a.X * (b.Y * c.Z - b.Z * c.Y) - a.Y * (b.X * c.Z - b.Z * c.X) + a.Z * (b.X * c.Y - b.Y * c.X);
    }
}
