using System.CommandLine;
using System.Text.Json.Nodes;
using Specialized.Cli.Figures;
using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Cli.Reports;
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
        ResultFolder source = path.StartsWith('-') && !Path.Exists(path) ? throw ParseErrors.Stray(path, this) : new(path);
        string target = parsed.GetValue(_out) ?? source.Path;
        target = target.Length > 0 && !File.Exists(target) ? Path.GetFullPath(target) : throw Text.BadInput($"--out needs a folder, and '{target}' is none.");

        List<string> damage = [];
        var folder = new FolderReader(source, damage.Add);
        SweepResult result = folder.Results(terminal.Cancellation);
        var report = new ReportFigures(folder, result, terminal.Cancellation);
        string[] notes = [.. damage.Distinct(), .. report.Notes];
        string page = Path.Combine(target, "report.html"), figures = Path.Combine(target, "figures");
        string FileOf(string name, string type) => Path.Combine(figures, $"{name}.{type}");
        Directory.CreateDirectory(figures);
        foreach (Figure figure in report.Figures)
        {
            figure.Write(figures);
        }

        // An earlier report's figure would pass for one of this report.
        foreach (string name in report.Absent)
        {
            File.Delete(FileOf(name, "svg"));
            File.Delete(FileOf(name, "csv"));
        }

        ReportPage.Of(folder.Manifest.Title ?? new DirectoryInfo(source.Path).Name, folder.Manifest, result, report.Figures, notes).Write(page);
        Array.ForEach(notes, note => terminal.Warn(Markup.Plain(note)));
        if (!parsed.GetValue(_json))
        {
            terminal.Output.WriteLine(page);
            return;
        }

        Json.Write(terminal.Output, new()
        {
            ["report"] = page,
            ["figures"] = Json.Array(report.Figures, figure => new JsonObject
            {
                ["name"] = figure.Name,
                ["title"] = Markup.Plain(figure.Title),
                ["svg"] = FileOf(figure.Name, "svg"),
                ["csv"] = FileOf(figure.Name, "csv"),
            }),
            ["notes"] = Json.Strings(notes.Select(Markup.Plain)),
        });
    }
}
