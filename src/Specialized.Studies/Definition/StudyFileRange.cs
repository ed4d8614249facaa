using System.Globalization;
using Specialized.Protocols.Planning;
using Specialized.Settings;

namespace Specialized.Studies.Definition;

/// <summary>
/// A range's values. They key the random streams, so they are the ones a person would type, on every machine.
/// </summary>
internal static class StudyFileRange
{
    private static readonly string[] Keys = ["from", "to", "count", "step", "scale"];

    private enum Scale
    {
        Linear,
        Log,
    }

    public static IEnumerable<double> Read(StudyFileNode range)
    {
        BadInputException Unknown(StudyFileNode entry) =>
            entry.Fault(
                $"Unknown key '{entry.Name}' in the range of {range.Name}. Did you mean "
                    + $"'{Text.Nearest(entry.Name, Keys)}'? A range has {string.Join(", ", Keys)}."
            );

        Dictionary<string, StudyFileNode> given = StudyFileKeys.Match(range, Keys, Unknown);
        StudyFileNode? count = given.GetValueOrDefault("count");
        StudyFileNode? step = given.GetValueOrDefault("step");
        if (!given.TryGetValue("from", out StudyFileNode? from) || !given.TryGetValue("to", out StudyFileNode? to))
        {
            throw Incomplete(range);
        }

        bool isLogarithmic = given.GetValueOrDefault("scale")?.AsName(Text.Choice<Scale>) == Scale.Log;
        return (count, step) switch
        {
            ({ } points, null) when isLogarithmic => Logarithmic(
                range,
                from.AsNumber(Numbers.Real),
                to.AsNumber(Numbers.Real),
                Count(range, points)
            ),
            ({ } points, null) => Counted(Exact(from), Exact(to), Count(range, points)),
            (null, { } stride) when isLogarithmic => throw stride.Fault($"A logarithmic range takes count, not step."),
            (null, { } stride) => Stepped(range, Exact(from), Exact(to), stride),
            _ => throw Incomplete(range),
        };
    }

    private static BadInputException Incomplete(StudyFileNode range) =>
        range.Fault($"The range of {range.Name} needs from, to, and either count or step.");

    private static IEnumerable<double> Counted(decimal first, decimal last, int count) =>
        Enumerable.Range(0, count).Select(i => Nearest(first + (last - first) * i / (count - 1)));

    private static IEnumerable<double> Stepped(StudyFileNode range, decimal first, decimal last, StudyFileNode step)
    {
        decimal span = last - first;
        decimal stride = Exact(step);
        if (stride == 0 || Math.Sign(stride) == -Math.Sign(span))
        {
            throw step.Fault($"A step of {stride} does not lead from {first} to {last}.");
        }

        if (Math.Abs(span) >= Math.Abs(stride) * Planner.MostPoints)
        {
            throw TooLong(range, Math.Floor((double)span / (double)stride) + 1);
        }

        return Enumerable.Range(0, (int)(span / stride) + 1).Select(i => Nearest(first + stride * i));
    }

    private static BadInputException TooLong(StudyFileNode range, double points) =>
        range.Fault($"The range of {range.Name} has more than {Planner.MostPoints} points: {points:G15}.");

    private static int Count(StudyFileNode range, StudyFileNode count)
    {
        if (count.AsNumber(Numbers.Real) > Planner.MostPoints)
        {
            throw TooLong(range, count.AsNumber(Numbers.Real));
        }

        return count.AsNumber(Numbers.Count) is >= 2 and int points
            ? points
            : throw count.Fault($"count must be at least 2. For one value, write the number alone.");
    }

    /// <summary>In decimal, three steps of 0.1 make 0.3. The bounds leave room for the arithmetic.</summary>
    private static decimal Exact(StudyFileNode node)
    {
        double value = node.AsNumber(Numbers.Real);
        return value == 0 || Math.Abs(value) is >= 1e-20 and <= 1e20
            ? decimal.Parse(
                value.ToString("R", CultureInfo.InvariantCulture),
                NumberStyles.Float,
                CultureInfo.InvariantCulture
            )
            : throw node.Fault(
                $"In a linear range, {node.Name} must be 0 or between 1e-20 and 1e20 in size. Use a list."
            );
    }

    // A cast may miss the nearest double, which is what the same digits give in a list.
    private static double Nearest(decimal value) =>
        value == 0 ? 0 : double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static double[] Logarithmic(StudyFileNode range, double from, double to, int count)
    {
        if (Math.Sign(from) * Math.Sign(to) <= 0)
        {
            throw range.Fault($"The logarithmic range of {range.Name} cannot touch or cross 0.");
        }

        double Inner(int i) => Math.Sign(from) * Between(Math.Abs(from), Math.Abs(to), i, count - 1);
        return [from, .. Enumerable.Range(1, count - 2).Select(Inner), to];
    }

    /// <summary>
    /// Bisects by geometric means: square roots have the same bits everywhere, which Math.Pow does not promise.
    /// </summary>
    private static double Between(double start, double end, int numerator, int denominator)
    {
        for (int bit = 0; bit < 64 && numerator > 0; bit++)
        {
            double middle = Math.Sqrt(start) * Math.Sqrt(end);
            (start, end) = 2 * numerator >= denominator ? (middle, end) : (start, middle);
            numerator = 2 * numerator % denominator;
        }

        return double.Parse(start.ToString("E11", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }
}
