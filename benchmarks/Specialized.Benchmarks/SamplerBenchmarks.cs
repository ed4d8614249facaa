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
    private readonly AlignedBuffer<float> _memory = new(8 * Length);
    private readonly RandomStream _random = new(StreamKey.FromSeed(1));
    private readonly BinomialSampler<Lanes512<float>, float> _sampler512 = new(Length);
    private readonly BinomialSampler<Lanes256<float>, float> _sampler256 = new(Length);
    private readonly BinomialSampler<Lanes128<float>, float> _sampler128 = new(Length);
    private Draws<float> _draws;

    [Params(1, 10, 100, 100_000)]
    public int Mean { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        float* Row(int index, float value)
        {
            _memory.Span.Slice(index * Length, Length).Fill(value);
            return _memory.Start + index * Length;
        }

        _draws = new()
        {
            Trials = Row(0, Trials),
            P = Row(1, Mean / Trials),
            Q = Row(2, 1 - Mean / Trials),
            Whole = Row(3, Mean),
            Remainder = Row(4, 0),
            Units = Row(5, 0),
            Normals = Row(6, 0),
            Counts = Row(7, 0),
            Length = Length,
        };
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
        _random.Fill<W>(_draws.Units, Length * sizeof(float) / RandomStream.BytesPerStep, single: true);
        Noise.NormalQuantiles<V>(_draws.Units, _draws.Normals, Length);
        sampler.Begin(_draws);
        sampler.Finish();
    }
}
