using System.Globalization;
using Specialized.Files;
using Specialized.Protocols;
using Specialized.Protocols.Planning;

namespace Specialized.Studies.Storage;

/// <summary>A point's <see cref="ReplicateTable"/> as a CSV file, with its exports beside it.</summary>
internal sealed class TextTable(StoredFolder folder, PointPlan plan)
{
    private readonly string _path = folder.TablePath(plan);
    private readonly ReplicateTable _table = plan.Protocol.Table;

    public static string Header(ReplicateTable table) =>
        string.Join(',', ["point", "replicate", .. table.Columns.Select(column => column.Name)]);

    /// <summary>Every cell is a number or an id, so none needs quotes.</summary>
    public static IEnumerable<string> Rows(ReplicateTable table, PointPlan plan, IEnumerable<IObservations> replicates)
    {
        foreach ((int index, double[][] values) in table.Values(plan, replicates).Index())
        {
            for (int row = 0; row < values[0].Length; row++)
            {
                yield return string.Join(
                    ',',
                    [plan.Id, Number(index), .. values.Select(column => Number(column[row]))]
                );
            }
        }
    }

    public void Write(int count, IEnumerable<IObservations> replicates)
    {
        // A run that asks for fewer replicates leaves the longer files alone. The CSV file tells, so it is written
        // last.
        if (LastReplicate() >= count)
        {
            return;
        }

        foreach ((string ending, IEnumerable<string> lines) in _table.Exports(replicates))
        {
            WriteLines(Path.ChangeExtension(_path, ending), lines);
        }

        WriteLines(_path, Rows(_table, plan, replicates).Prepend(Header(_table)));
    }

    /// <summary>The replicates in their order. A cell that holds no number is NaN.</summary>
    /// <param name="damaged">Told if the file is cut short.</param>
    public IEnumerable<(int Index, double[][] Values)> Read(Action<string> damaged)
    {
        List<IReadOnlyDictionary<string, string>> rows = [];
        int index = 0;
        void Damaged(string message)
        {
            // The replicate that was being read may lack rows.
            rows.Clear();
            damaged(message);
        }

        double[] Column(TableColumn column) => [.. rows.Select(row => Csv.Number(row, column.Name) ?? double.NaN)];
        foreach (IReadOnlyDictionary<string, string> row in Csv.Read(_path, Damaged))
        {
            if (rows.Count > 0 && Csv.Number(row, "replicate") == index + 1)
            {
                yield return (index, [.. _table.Columns.Select(Column)]);
                rows.Clear();
                index++;
            }

            if (Csv.Number(row, "replicate") != index)
            {
                break;
            }

            rows.Add(row);
        }

        if (rows.Count > 0)
        {
            yield return (index, [.. _table.Columns.Select(Column)]);
        }
    }

    private static string Number(double value) =>
        double.IsNaN(value) ? "" : value.ToString("R", CultureInfo.InvariantCulture);

    private int? LastReplicate()
    {
        string last = File.Exists(_path) ? File.ReadLines(_path).LastOrDefault("") : "";
        return
            last.Split(',') is [_, string replicate, ..]
            && int.TryParse(replicate, CultureInfo.InvariantCulture, out int index)
            ? index
            : null;
    }

    private void WriteLines(string path, IEnumerable<string> lines) =>
        folder.Publish(path, stream => DurableFiles.WriteLines(stream, lines));
}
