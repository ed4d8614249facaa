namespace Specialized.Simulation.Individuals;

/// <summary>
/// The kernel <c>exact</c>: it hands each colony to <see cref="ExactGeneration"/>, and takes no short cut.
/// </summary>
internal sealed unsafe class ExactColonyStepper(IndividualHabitat habitat) : ColonyStepper<double>(habitat)
{
    private readonly ExactGeneration _generation = new(habitat, convolves: false);
    private double[][] _genotypes = [];
    private double[] _total = [];

    protected override void Step(ReadOnlySpan<Colony<double>> colonies)
    {
        foreach (Colony<double> colony in colonies)
        {
            Step(colony);
        }
    }

    private void Step(Colony<double> colony)
    {
        int end = colony.Stepped + Habitat.Reach;
        if (_total.Length < end + 2)
        {
            _total = new double[2 * end];
            _genotypes = [new double[_total.Length], new double[_total.Length]];
        }

        for (int x = 0; x < end; x++)
        {
            _genotypes[0][x + 1] = colony.First[x];
            _genotypes[1][x + 1] = colony.Second[x];
            _total[x + 1] = colony.First[x] + colony.Second[x];
        }

        _generation.Parentage = colony.Parentage;
        colony.Parentage?.Begin(colony.Stepped, isExpected: false);
        if (_generation.Step(colony.Random, _genotypes, _total, end) != Fate.Running)
        {
            colony.Fail();
            return;
        }

        _genotypes[0].AsSpan(1, end).CopyTo(new Span<double>(colony.First, end));
        _genotypes[1].AsSpan(1, end).CopyTo(new Span<double>(colony.Second, end));
    }
}
