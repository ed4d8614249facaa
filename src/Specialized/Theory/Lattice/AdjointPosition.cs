using System.Runtime.CompilerServices;
using MathNet.Numerics.Interpolation;

namespace Specialized.Theory.Lattice;

/// <summary>
/// The position Φ of a smooth pushed front as its adjoint mode w reads it: the root of Σ w(x − Φ)·[ρ(x) − U(x − Φ)],
/// where U is the front without noise. A small change of shape moves Φ at once by as much as it will move the front in
/// the end. Without noise Φ therefore advances by v in every generation, to first order in any such change.
/// </summary>
internal sealed class AdjointPosition
{
    /// <summary>The moments of the orbit through which it interpolates. They span the passage of a patch.</summary>
    private const int Nodes = 12;

    /// <summary>The orbit settles for this many stretches, and so does the mode. Each gives about e⁻².</summary>
    private const int SettlingStretches = 12;

    /// <summary>The window ends where w·U, which falls as e^{−(k − q)x}, has fallen by e to this power.</summary>
    private const double DecayLengths = 28;

    /// <summary>The steps in a piece of the <see cref="OrbitReplay"/>.</summary>
    private const int Piece = 128;

    /// <summary>The patch-steps that settling may take: about a second's work in all. It grows as 1/v³.</summary>
    private const double MostWork = 3e7;

    /// <summary>A leap of the tip may put Φ some patches ahead of the population's own position.</summary>
    private const int MostMoves = 16;

    private readonly double _bulkDensity;
    private readonly Moment[] _moments;
    private readonly double[] _positions;

    /// <param name="front">The front without noise.</param>
    /// <param name="k">Roughly the decay rate of its leading edge, which matters only at the window's end.</param>
    /// <param name="q">Roughly the other root.</param>
    /// <exception cref="ConvergenceException">It would take too long.</exception>
    public AdjointPosition(LatticeFront front, double k, double q)
    {
        _bulkDensity = front.Survey.BulkDensity;
        double ahead = Math.Max(front.Ahead, Math.Max(front.CoreLength(k), 0) + DecayLengths / (k - q));
        double steps = SettlingStretches * front.AdjointStretch;
        if (!(steps * (front.BehindAncestors + ahead) <= MostWork))
        {
            throw new ConvergenceException("The adjoint mode of so slow or wide a front takes too long to settle.");
        }

        int settling = (int)steps;
        Orbit orbit = front.StartOrbit(front.BehindAncestors, ahead, k);
        orbit.Advance(settling);
        double velocity = orbit.Copy().Advance(settling) / settling;

        int[] times = NodeTimes(velocity);
        _moments = Moments(orbit, times, settling, q);
        double first = _moments[0].Density.Sum() / _bulkDensity;
        _positions = [.. times.Select(time => first + velocity * time)];
    }

    /// <summary>Φ of a row of densities, counted from its first patch.</summary>
    public double Of(ReadOnlySpan<double> density) => Locate(density).Position;

    /// <summary>The change of Φ to first order in a change of the densities. It is linear in that change.</summary>
    public double Response(ReadOnlySpan<double> density, ReadOnlySpan<double> change)
    {
        Location at = Locate(density);
        double[] projections = new double[Nodes];
        for (int node = 0; node < Nodes; node++)
        {
            projections[node] = _moments[node].Project(change, at.Offset, isDensity: false);
        }

        double position = at.Position - at.Offset;
        return -new NevillePolynomialInterpolation(_positions, projections).Interpolate(position)
            / new NevillePolynomialInterpolation(_positions, at.Mismatches).Differentiate(position);
    }

    /// <summary>Generations that lie like Chebyshev's nodes, or all in a row if the front is too fast.</summary>
    private static int[] NodeTimes(double velocity)
    {
        double spare = Math.Max(1 / velocity - (Nodes - 1), 0);
        double Chebyshev(int node) => (1 - Math.Cos(Math.PI * node / (Nodes - 1))) / 2;
        return [.. Enumerable.Range(0, Nodes).Select(node => node + (int)Math.Ceiling(spare * Chebyshev(node)))];
    }

    /// <summary>Runs w backward along the orbit, from a time by which its start is forgotten.</summary>
    private static Moment[] Moments(Orbit orbit, int[] times, int settling, double q)
    {
        int pieces = (times[^1] + settling) / Piece + 1;
        var replay = new OrbitReplay(orbit, Piece);
        replay.Record(pieces);

        double[] mode = [.. orbit.Density.ToArray().Select(density => density * (1 - density))];
        double[] scratch = new double[orbit.Length];
        var moments = new Moment[Nodes];
        int origin = 0;
        int time = pieces * Piece;
        foreach (StepRecord record in replay.Rewind(pieces))
        {
            record.StepBackAdjoint(mode, Math.Exp(q), scratch);
            origin -= record.Moved;
            time--;
            if (Array.IndexOf(times, time) is >= 0 and int node)
            {
                moments[node] = new Moment(origin, [.. record.Density], [.. mode]);
            }
        }

        return [.. moments.Select(moment => moment with { Origin = moment.Origin - origin })];
    }

    /// <summary>Lays the moments where they straddle Φ, and interpolates the root of the mismatch.</summary>
    private Location Locate(ReadOnlySpan<double> density)
    {
        double population = 0;
        foreach (double patch in density)
        {
            population += patch;
        }

        double middle = (_positions[0] + _positions[^1]) / 2;
        int offset = (int)Math.Round(population / _bulkDensity - middle);
        double[] mismatches = Mismatches(density, offset);

        // The mismatch falls as the front without noise comes up from behind.
        int direction = mismatches[^1] > 0 ? 1 : -1;
        for (int move = 0; move < MostMoves && (direction > 0 ? mismatches[^1] > 0 : mismatches[0] < 0); move++)
        {
            offset += direction;
            mismatches = Mismatches(density, offset);
        }

        double root = new NevillePolynomialInterpolation(
            [.. mismatches.Select(mismatch => -mismatch)],
            _positions
        ).Interpolate(0);
        return new(offset + Math.Clamp(root, _positions[0] - 1, _positions[^1] + 1), offset, mismatches);
    }

    private double[] Mismatches(ReadOnlySpan<double> density, int offset)
    {
        double[] mismatches = new double[Nodes];
        for (int node = 0; node < Nodes; node++)
        {
            mismatches[node] = _moments[node].Project(density, offset, isDensity: true);
        }

        return mismatches;
    }

    /// <param name="Position">Φ.</param>
    /// <param name="Offset">The patch of the row at which the orbit's window starts.</param>
    /// <param name="Mismatches">Σ w·(ρ − U) at each moment.</param>
    private readonly record struct Location(double Position, int Offset, double[] Mismatches);

    /// <summary>U and w at one generation, in a window that starts at this origin.</summary>
    private sealed record Moment(int Origin, double[] Density, double[] Mode)
    {
        /// <summary>Σ w·row, or Σ w·(row − U) for densities. Behind the row ρ = U, and ahead ρ = 0.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double Project(ReadOnlySpan<double> row, int offset, bool isDensity)
        {
            int start = offset + Origin;
            double sum = 0;
            for (int x = Math.Max(-start, 0); x < Mode.Length; x++)
            {
                double value = start + x < row.Length ? row[start + x] : 0;
                sum += Mode[x] * (isDensity ? value - Density[x] : value);
            }

            return sum;
        }
    }
}
