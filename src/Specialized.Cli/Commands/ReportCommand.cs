using System.CommandLine;
using System.Text.Json.Nodes;
using Specialized.Cli.Figures;
using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Cli.Reports;
using Specialized.Files;
using Specialized.Studies;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Commands;

internal sealed class ReportCommand : Command
{
    private readonly Argument<string> _folder = new("folder") { Description = "A result folder, finished or not." };
    private readonly Option<string> _out = OptionValues.Out();
    private readonly Option<bool> _json = OptionValues.Json();

    public ReportCommand(Terminal terminal)
        : base("report", "Draw a result folder as one HTML page, with an SVG and a CSV for each figure.")
    {
        _out.Description = "The folder that gets report.html and figures/. [default: the result folder]";
        Arguments.Add(_folder);
        this.AddAll([_out, _json]);
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetRequiredValue(_folder);
        ResultFolder source =
            path.StartsWith('-') && !Path.Exists(path) ? throw ParseErrors.Stray(path, this) : new(path);
        string target = parsed.GetValue(_out) ?? source.Path;
        target =
            target.Length > 0 && !File.Exists(target)
                ? Path.GetFullPath(target)
                : throw Text.BadInput($"--out needs a folder, and '{target}' is none.");

        List<string> damage = [];
        var folder = new FolderReader(source, damage.Add);
        SweepResult result = folder.Results(terminal.Cancellation);
        if (folder.HasLostData && result.Points.All(point => point.Replicates == 0))
        {
            throw new IOException($"There is nothing to draw, so no file was changed. {damage[0]}");
        }

        var report = new ReportFigures(folder, result, terminal.Cancellation);
        string[] notes = [.. damage.Distinct(), .. report.Warnings, .. report.Notes];
        var files = new OwnFiles(target, terminal.Warn);
        IReadOnlyList<FigureFiles> figures = report.Write(files);
        string title = folder.Manifest.Title ?? new DirectoryInfo(source.Path).Name;
        string page = ReportPage.Of(title, folder.Manifest, result, report.Figures, notes).Write(files, "report.html");
        Array.ForEach([.. damage, .. report.Warnings], terminal.Warn);
        terminal.Note(title, report.Notes.Select(Markup.Plain));
        if (!parsed.GetValue(_json))
        {
            terminal.Output.WriteLine(page);
            return;
        }

        Json.Write(
            terminal.Output,
            new()
            {
                ["report"] = page,
                ["figures"] = Json.Array(figures, written => new JsonObject
                {
                    ["name"] = written.Figure.Name,
                    ["title"] = Markup.Plain(written.Figure.Title),
                    ["svg"] = written.Svg,
                    ["csv"] = written.Csv,
                }),
                ["notes"] = Json.Strings(notes.Select(Markup.Plain)),
            }
        );
    }
}
