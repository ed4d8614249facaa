using System.Text.Json.Nodes;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Pipe;

/// <summary>
/// Shows a task to another program: each message is one line of JSON, with one key that says its kind.
/// </summary>
internal sealed class PipeTerminal(PipeWriter pipe, string? scratch) : Terminal(TextWriter.Null, pipe)
{
    private readonly HashSet<string> _warned = [];
    private ResultFolder? _folder;

    /// <summary>The study, with the caller's scratch folder if it has none of its own.</summary>
    public Study Housed(Study study) =>
        study.Folder is null && scratch is not null ? study.With("out", scratch) : study;

    /// <summary>Notes the folder that the results come from, and tells whether that is the user's own.</summary>
    public bool Enter(ResultFolder folder)
    {
        _folder = folder;
        return scratch is null || folder.Path != new ResultFolder(scratch).Path;
    }

    public override void Show(Summary summary, bool json = false)
    {
        foreach (string warning in summary.Warnings)
        {
            Warn(warning);
        }

        EndProgress();
        pipe.Send(
            "result",
            new JsonObject
            {
                ["text"] = summary.ToString(),
                ["json"] = summary.ToJson(),
                ["tables"] = JsonNode.Parse(summary.TablesToJson()),
                ["notes"] = new JsonArray([.. summary.Notes.Distinct().Select(note => JsonValue.Create(note))]),
                ["folder"] = _folder?.Path,
            }
        );
    }

    public override void Warn(string message)
    {
        lock (_warned)
        {
            if (_warned.Add(message))
            {
                pipe.Send("warning", message);
            }
        }
    }

    public override void Fail(string message)
    {
        EndProgress();
        pipe.Send("error", message);
    }
}
