using CsCheck;
using Specialized.Numerics.Solvers;

namespace Specialized.Tests.Numerics;

public class BandedMatrixTests
{
    [Fact]
    public void A_solution_gives_the_right_hand_side_back()
    {
        foreach ((int size, int reach, int seed) in Gen.Select(Gen.Int[1, 40], Gen.Int[0, 12], Gen.Int).Cases(200))
        {
            var random = new Random(seed);
            var matrix = new BandedMatrix(size, reach);
            double[,] plain = new double[size, size];
            for (int row = 0; row < size; row++)
            {
                for (int column = Math.Max(row - reach, 0); column <= Math.Min(row + reach, size - 1); column++)
                {
                    plain[row, column] = random.NextDouble() - 0.5;
                    matrix[row, column] = plain[row, column];
                }
            }

            double[] given = [.. Enumerable.Range(0, size).Select(_ => random.NextDouble())];
            double[] solved = [.. given];
            matrix.Factor();
            matrix.Solve(solved);
            for (int row = 0; row < size; row++)
            {
                Assert.Equal(
                    given[row],
                    solved.Select((value, column) => plain[row, column] * value).Sum(),
                    1e-12 * solved.Max(Math.Abs)
                );
            }
        }
    }
}
