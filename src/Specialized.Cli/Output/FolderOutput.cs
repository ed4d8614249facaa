using Specialized.Cli.Reports;
using Specialized.Files;
using Specialized.Studies;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Output;

/// <summary>How a run or a merge ends, once its results are in their folder.</summary>
internal static class FolderOutput
{
    /// <summary>The results are printed first, so that a file that cannot be written does not hide them.</summary>
    public static void Write(SweepResult result, ResultFolder folder, Terminal terminal, bool json)
    {
        RunOutput.Write(result, terminal, json);
        if (result.Points.Any(point => point.Genealogies is not null))
        {
            var reader = new FolderReader(folder, terminal.Warn);
            new ReportFigures(reader, reader.Results(terminal.Cancellation), terminal.Cancellation).Write(
                new OwnFiles(folder.Path, terminal.Warn)
            );
        }

        folder.RequirePublished();
    }
}
