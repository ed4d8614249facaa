namespace Specialized.Compiler.Expressions;

/// <summary>The functions of a growth expression, under the names that R, Python, MATLAB and C# give them.</summary>
internal static class ExpressionFunctions
{
    /// <summary>
    /// Functions that a model cannot call, written in those that it can. The first two keep their digits near zero,
    /// which is why people use them.
    /// </summary>
    public const string Helpers = """
        static double Expm1(double x) => double.Tanh(x / 2) * (double.Exp(x) + 1);
        static double Log1p(double x) =>
            1 + x > 0 ? double.Log(1 + x) + (x - (1 + x - 1)) / (1 + x) : double.Log(1 + x);
        static double Sinh(double x) => double.Tanh(x) * Cosh(x);
        static double Cosh(double x) => (double.Exp(x) + double.Exp(-x)) / 2;
        static double Sign(double x) => x > 0 ? 1.0 : x < 0 ? -1.0 : x;
        static double Square(double x) => x * x;
        """;

    /// <summary>These can be no parameter's name. Any other is a function only where a bracket follows.</summary>
    public static readonly string[] Reserved = ["exp", "log", "sqrt", "pow", "abs", "min", "max", "tanh"];

    /// <summary>What messages list.</summary>
    public static readonly string[] Names =
    [
        .. Reserved,
        "ln",
        "log10",
        "log2",
        "log1p",
        "expm1",
        "sinh",
        "cosh",
        "sign",
        "ifelse",
    ];

    /// <summary>A function's one name here, or null if there is no such function.</summary>
    public static string? Standard(string name) =>
        name.ToLowerInvariant() switch
        {
            "ln" => "log",
            "power" => "pow",
            "fabs" or "absolute" => "abs",
            "pmin" or "minimum" or "fmin" => "min",
            "pmax" or "maximum" or "fmax" => "max",
            "where" or "if_else" => "ifelse",
            "square" or "clip" => name.ToLowerInvariant(),
            string lower => Names.Contains(lower) ? lower : null,
        };

    /// <summary>
    /// The C# of a call, or null if the function takes another number of arguments. A condition comes as C# of that
    /// type.
    /// </summary>
    public static string? Call(string name, IReadOnlyList<string> arguments) =>
        (name, arguments) switch
        {
            ("exp" or "log" or "sqrt" or "abs" or "tanh", [string x]) => $"double.{Capitalized(name)}({x})",
            ("pow" or "min" or "max", [string x, string y]) => $"double.{Capitalized(name)}({x}, {y})",
            ("log", [string x, string radix]) => $"(double.Log({x}) / double.Log({radix}))",
            ("log10", [string x]) => Call("log", [x, "10d"]),
            ("log2", [string x]) => Call("log", [x, "2d"]),
            ("log1p" or "expm1" or "sinh" or "cosh" or "sign" or "square", [string x]) =>
                $"global::Expression.{Capitalized(name)}({x})",
            ("clip", [string x, string low, string high]) => $"double.Min(double.Max({x}, {low}), {high})",
            ("ifelse", [string condition, string x, string y]) => $"({condition} ? {x} : {y})",
            _ => null,
        };

    public static string Arguments(string name) =>
        name switch
        {
            "pow" or "min" or "max" => "two arguments",
            "clip" or "ifelse" => "three arguments",
            "log" => "one argument, or two with the base",
            _ => "one argument",
        };

    private static string Capitalized(string name) => $"{char.ToUpperInvariant(name[0])}{name[1..]}";
}
