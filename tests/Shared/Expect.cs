using CsCheck;

namespace Specialized.Testing;

internal static class Expect
{
    /// <summary>Within four combined standard errors: a false alarm once in 16,000 if the errors are normal.</summary>
    public static void Agrees(double expected, Estimate? measured, double expectedError = 0)
    {
        Assert.NotNull(measured?.Error);
        double error = Math.Sqrt(Math.Pow(measured.Error.Value, 2) + expectedError * expectedError);
        Assert.InRange(measured.Value, expected - 4 * error, expected + 4 * error);
    }

    public static void Agrees(Estimate? expected, Estimate? measured) => Agrees(expected!.Value, measured, expected.Error!.Value);

    public static void Close(double expected, double? actual, double relative)
    {
        Assert.NotNull(actual);
        Assert.InRange(actual.Value, expected - Math.Abs(expected) * relative, expected + Math.Abs(expected) * relative);
    }

    /// <summary>The same cases in every run.</summary>
    public static IEnumerable<T> Cases<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 1);
        return Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out Size _));
    }
}
