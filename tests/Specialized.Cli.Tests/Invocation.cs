using System.Globalization;
using System.Text.Json.Nodes;
using Specialized.Reports;

namespace Specialized.Cli.Tests;

/// <summary>The command, run in this process.</summary>
internal sealed record Invocation(int Status, string Output, string Error)
{
    public JsonNode Json
    {
        get
        {
            Assert.True(Status == 0, Error);
            return JsonNode.Parse(Output)!;
        }
    }

    /// <summary>
    /// Splits <paramref name="line"/> at spaces. Arguments that hold spaces go in <paramref name="more"/>.
    /// </summary>
    public static Invocation Of(string line, params string[] more)
    {
        using StringWriter output = new(CultureInfo.CurrentCulture);
        using StringWriter error = new(CultureInfo.CurrentCulture);
        int status = App.Run(
            [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more],
            new Terminal(output, error),
            output
        );
        return new(status, output.ToString(), error.ToString());
    }

    public void IsRefused(string cause)
    {
        Assert.Equal((2, ""), (Status, Output));
        Assert.Contains(cause, Assert.Single(Error.TrimEnd().Split('\n')));
    }
}
