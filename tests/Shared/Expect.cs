using CsCheck;

namespace Specialized.Testing;

internal static class Expect
{
    /// <summary>
    /// Within four combined standard errors: a false alarm once in 16,000 if the errors are normal. It also fails if
    /// those four errors are more than the share <paramref name="resolves"/> of the value, so that is the smallest
    /// fault that it catches half the time. One that is half as large again is caught 98 times in 100.
    /// </summary>
    public static void Agrees(double expected, Estimate? measured, double resolves, double expectedError = 0)
    {
        Assert.NotNull(measured?.Error);
        double error = double.Hypot(measured.Error.Value, expectedError);
        double margin = 4 * error;
        Assert.True(
            margin <= resolves * Math.Abs(expected),
            $"{measured} against {expected} resolves only {margin / Math.Abs(expected):G2}, not {resolves}."
        );
        Assert.InRange(measured.Value, expected - margin, expected + margin);
    }

    public static void Agrees(Estimate? expected, Estimate? measured, double resolves)
    {
        Assert.NotNull(expected?.Error);
        Agrees(expected.Value, measured, resolves, expected.Error.Value);
    }

    public static void Close(double expected, double? actual, double relative)
    {
        Assert.NotNull(actual);
        Assert.InRange(
            actual.Value,
            expected - Math.Abs(expected) * relative,
            expected + Math.Abs(expected) * relative
        );
    }

    /// <summary>The same cases in every run.</summary>
    public static IEnumerable<T> Cases<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 1);
        return Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out Size _));
    }
}
