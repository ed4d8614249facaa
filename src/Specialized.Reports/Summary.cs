using System.Text.Json;
using Specialized.Reports.Summaries;
using Specialized.Reports.Tables;
using Specialized.Studies;

namespace Specialized.Reports;

/// <summary>What a task has to say, in the form in which the command prints it: as tables, or as JSON.</summary>
public sealed class Summary
{
    private readonly object _document;
    private string? _json;

    /// <param name="document">The record that is its JSON.</param>
    /// <param name="page">Its text.</param>
    internal Summary(object document, TextPage page)
    {
        _document = document;
        Page = page;
    }

    /// <summary>What needs attention.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>What is left out, and why, where that needs nothing of the user.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>False only if a check has failed.</summary>
    public bool Passed { get; internal init; } = true;

    internal TextPage Page { get; }

    /// <summary>Its tables, if they are not simply the lists of its JSON.</summary>
    internal Func<Dictionary<string, OrderedDictionary<string, List<object?>>>>? Tables { get; init; }

    /// <summary>What a sweep measured, beside the theory.</summary>
    public static Summary Of(SweepResult result) => RunSummary.Of(result);

    /// <summary>What a shard has stored.</summary>
    public static Summary Of(ShardResult result) => PlanSummary.Of(result);

    /// <summary>Which scripts were written, and which jobs submitted.</summary>
    public static Summary Of(SlurmJobs jobs) => PlanSummary.Of(jobs);

    /// <summary>One JSON document. What is undefined is null.</summary>
    public string ToJson() => _json ??= Json.Write(_document);

    /// <summary>
    /// Its tables for data frames, as JSON: an object of tables, each an object of columns. A sweep has those of a
    /// result folder's CSV files. Any other task has one for each list of objects in <see cref="ToJson"/>.
    /// </summary>
    public string TablesToJson() =>
        Columns.ToJson(Tables?.Invoke() ?? Columns.In(JsonElement.Parse(ToJson())).ToDictionary());

    /// <summary>Writes <see cref="ToJson"/> and a line's end, without holding it all.</summary>
    internal void WriteJson(TextWriter writer)
    {
        Json.Write(writer, _document);
        writer.WriteLine();
    }

    /// <summary>The tables, at their full width.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Page.Lines(int.MaxValue));
}
