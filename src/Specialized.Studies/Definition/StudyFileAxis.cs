using System.Globalization;
using Specialized.Settings;
using Shape = Specialized.Studies.Definition.StudyFileNode.Shape;

namespace Specialized.Studies.Definition;

/// <summary>The values that a sweep runs over: a number, a list or a range.</summary>
internal static class StudyFileAxis
{
    public static double[] Reals(StudyFileNode node) => Read(node, Numbers.Real, value => value);

    /// <summary>A range of whole numbers is rounded.</summary>
    public static object[] Of(StudyFileNode node, Setting setting)
    {
        object FromRange(double value)
        {
            double number = setting.IsWhole ? Math.Round(value, MidpointRounding.AwayFromZero) : value;
            return node.Parse(Text.Invariant($"{number:R}"), setting.Parse);
        }

        return Read(node, setting.Parse, FromRange);
    }

    /// <summary>A list of probabilities is one dispersal kernel. A list of names or of lists is several.</summary>
    public static object[] Kernels(StudyFileNode node, Setting setting)
    {
        static bool IsProbability(StudyFileNode item) =>
            item.Kind == Shape.Number
            || (item.Kind == Shape.Text && double.TryParse(item.AsText(), CultureInfo.InvariantCulture, out _));
        object One(StudyFileNode item) =>
            item.Kind == Shape.List ? item.AsNumbers(setting.Parse) : item.AsName(setting.Parse);
        return node.Kind == Shape.List && !node.Children.TrueForAll(IsProbability)
            ? Distinct(node, [.. node.Children.Select(One)])
            : [One(node)];
    }

    private static T[] Read<T>(StudyFileNode node, Func<string, string, T> parse, Func<double, T> fromRange)
    {
        T[] values = node.Kind switch
        {
            Shape.Table => [.. StudyFileRange.Read(node).Select(fromRange)],
            Shape.List => [.. node.Children.Select(item => item.AsNumber(parse))],
            _ => [node.AsNumber(parse)],
        };
        return Distinct(node, values);
    }

    private static T[] Distinct<T>(StudyFileNode node, T[] values)
    {
        var seen = new HashSet<T>();
        for (int i = 0; i < values.Length; i++)
        {
            if (!seen.Add(values[i]))
            {
                throw node.Kind == Shape.List
                    ? node.Children[i].Fault($"{node.Name} has the value {values[i]} twice.")
                    : node.Fault(
                        $"{node.Name} has the value {values[i]} twice after rounding. "
                            + $"Use fewer values or a wider range."
                    );
            }
        }

        return values.Length > 0 ? values : throw node.Fault($"{node.Name} is an empty list.");
    }
}
