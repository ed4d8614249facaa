using BenchmarkDotNet.Attributes;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;

namespace Specialized.Benchmarks;

/// <summary>One draw from Bin(1e6, p), random bits included, in each of the sampler's regimes.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public unsafe class SamplerBenchmarks
{
    private const int Length = 512;
    private const float Trials = 1e6f;
    private const NoiseFormat Format = NoiseFormat.Integer;
    private readonly AlignedBuffer<float> _memory = new(8 * Length);
    private readonly RandomStream _random = new(StreamKey.FromSeed(1));
    private readonly BinomialSampler<Lanes512<float>, float> _sampler512 = new(Length, Format);
    private readonly BinomialSampler<Lanes256<float>, float> _sampler256 = new(Length, Format);
    private readonly BinomialSampler<Lanes128<float>, float> _sampler128 = new(Length, Format);

    [Params(1, 10, 100, 100_000)]
    public int Mean { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        float[] values = [Trials, Mean / Trials, 1 - Mean / Trials, Mean];
        foreach ((int row, float value) in values.Index())
        {
            _memory.Span.Slice(row * Length, Length).Fill(value);
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Length)]
    public double Exact()
    {
        double sum = 0;
        for (int i = 0; i < Length; i++)
        {
            sum += ExactBinomial.Draw(_random, Trials, Mean / Trials, 1 - Mean / Trials);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Length)]
    public void Bits512() => Draw<Lanes512<float>, Lanes512<double>>(_sampler512);

    [Benchmark(OperationsPerInvoke = Length)]
    public void Bits256() => Draw<Lanes256<float>, Lanes256<double>>(_sampler256);

    [Benchmark(OperationsPerInvoke = Length)]
    public void Bits128() => Draw<Lanes128<float>, Lanes128<double>>(_sampler128);

    private void Draw<V, W>(BinomialSampler<V, float> sampler)
        where V : struct, CompilerServices.ILanes<V>
        where W : struct, CompilerServices.ILanes<W>
    {
        float* Row(int index) => _memory.Start + index * Length;
        var draws = new Draws<V, float>
        {
            Trials = Row(0),
            P = Row(1),
            Q = Row(2),
            Whole = Row(3),
            Remainder = Row(4),
            Counts = Row(5),
            Length = Length,
        };
        float* words = Row(6);
        float* normals = Row(7);
        _random.Fill<W>(words, Length * sizeof(float) / RandomStream.BytesPerStep, Format);
        Noise.NormalQuantiles<V>(Format, words, normals, Length);
        sampler.Begin(draws, words, normals);
        sampler.Finish();
    }
}
