using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;

namespace Specialized.Tests.Numerics;

public unsafe class RandomStreamTests
{
    [Fact]
    public void The_first_generator_is_xoshiro256_plus_plus()
    {
        // The generator's first outputs from the state (1, 2, 3, 4), cut to the 52 bits that a unit keeps.
        var random = new RandomStream(default);
        random.State[0] = 1;
        random.State[8] = 2;
        random.State[16] = 3;
        random.State[24] = 4;
        ulong* units = stackalloc ulong[32];
        random.Fill<Lanes256<double>>(units, 4, NoiseFormat.DoubleUnit);
        ulong[] fractions = [units[0] << 12 >> 12, units[8] << 12 >> 12, units[16] << 12 >> 12, units[24] << 12 >> 12];
        Assert.Equal([41943041, 58720359, 3588806011781223, 3591011842654386], fractions);
    }

    [Fact]
    public void Integer_words_are_xoshiro256_plus_at_every_width()
    {
        const int Steps = 50;
        var plain = new RandomStream(StreamKey.FromSeed(1));
        ulong[] expected = new ulong[8 * Steps];
        for (int generator = 0; generator < 8; generator++)
        {
            ulong[] s = [.. Enumerable.Range(0, 4).Select(word => plain.State[8 * word + generator])];
            for (int step = 0; step < Steps; step++)
            {
                expected[8 * step + generator] = s[0] + s[3];
                s =
                [
                    s[0] ^ s[1] ^ s[3],
                    s[0] ^ s[1] ^ s[2],
                    s[0] ^ s[2] ^ (s[1] << 17),
                    ulong.RotateLeft(s[1] ^ s[3], 45),
                ];
            }
        }

        Assert.Equal(expected, Words<Lanes512<double>>());
        Assert.Equal(expected, Words<Lanes256<double>>());
        Assert.Equal(expected, Words<Lanes128<double>>());
        Assert.Equal(expected, Words<ScalarLane<double>>());

        static ulong[] Words<W>()
            where W : struct, CompilerServices.ILanes<W>
        {
            ulong* words = stackalloc ulong[8 * Steps];
            new RandomStream(StreamKey.FromSeed(1)).Fill<W>(words, Steps, NoiseFormat.Integer);
            return new Span<ulong>(words, 8 * Steps).ToArray();
        }
    }

    [Fact]
    public void No_stream_is_shared_between_seeds_points_or_replicates()
    {
        ulong[] words =
        [
            .. from seed in Enumerable.Range(0, 20)
            from capacity in Enumerable.Range(1, 20)
            from replicate in Enumerable.Range(0, 20)
            from word in new RandomStream(
                new SweepPoint(TestModels.Cooperative(1), capacity).Key((ulong)seed).With((ulong)replicate)
            ).State.ToArray()
            select word,
        ];
        Assert.Equal(words.Length, words.Distinct().Count());
    }
}
