using System.Globalization;
using System.IO.Hashing;
using Parquet;
using Parquet.Schema;
using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Simulation;

namespace Specialized.Studies.Storage;

/// <summary>A point's long <see cref="ReplicateTable"/> as a Parquet file, in the order of the replicates.</summary>
internal sealed class ParquetTable(StoredFolder folder, PointPlan plan, ReplicateTable table)
{
    /// <summary>A group of rows ends with the first replicate that reaches this many.</summary>
    private const int RowsPerGroup = 1 << 17;

    private static readonly DataField Point = new DataField<string>("point", nullable: false);
    private static readonly DataField Replicate = new DataField<int>("replicate");

    private readonly string _path = folder.TablePath(plan, table);

    /// <param name="count">How many replicates there are.</param>
    /// <param name="replicates">They are gone through only if the file has to be written.</param>
    public void Write(int count, IEnumerable<IObservations> replicates)
    {
        // The stamp says what the file holds, so that a finished point is not written again, and a damaged file is.
        string stampPath = Path.Combine(folder.WorkPath(plan), $"{table.Folder}.stamp");
        string stamp = File.Exists(_path) && File.Exists(stampPath) ? File.ReadAllText(stampPath) : "";
        bool isStamped =
            int.TryParse(stamp.Split(' ')[0], CultureInfo.InvariantCulture, out int stamped) && stamp == Stamp(stamped);

        // A run that asks for fewer replicates leaves the longer file alone, also if that has outlasted its work.
        bool isLongEnough = isStamped ? stamped >= count : stamp.Length == 0 && HoldsMoreThan(count);
        if (
            count > 0
            && !isLongEnough
            && folder.Publish(_path, stream => WriteAsync(stream, replicates).GetAwaiter().GetResult())
        )
        {
            folder.Files.WriteText(stampPath, Stamp(count));
        }
    }

    /// <summary>
    /// The replicates that have any rows, in their order. They end where the file does, or is damaged.
    /// </summary>
    public IEnumerable<(int Index, double[][] Values)> Read()
    {
        for (int group = 0; File.Exists(_path) && TryRead(group) is { } replicates; group++)
        {
            foreach ((int, double[][]) replicate in replicates)
            {
                yield return replicate;
            }
        }
    }

    private static async Task<T[]> ReadColumnAsync<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        var values = new T[group.RowCount];
        await group.ReadAsync<T>(field, values);
        return values;
    }

    private static async Task<double[]> ReadValuesAsync(
        ParquetReader reader,
        ParquetRowGroupReader group,
        TableColumn column
    )
    {
        if (reader.Schema.DataFields.FirstOrDefault(field => field.Name == column.Name) is not { } found)
        {
            return [.. Enumerable.Repeat(double.NaN, (int)group.RowCount)];
        }

        if (!column.IsWhole)
        {
            return await ReadColumnAsync<double>(group, found);
        }

        return Array.ConvertAll(await ReadColumnAsync<long>(group, found), value => (double)value);
    }

    private static DataField Field(TableColumn column) =>
        column.IsWhole ? new DataField<long>(column.Name) : new DataField<double>(column.Name);

    private string Stamp(int count)
    {
        using FileStream stream = File.OpenRead(_path);
        var hash = new XxHash128();
        hash.Append(stream);
        return Text.Invariant($"{count} {Convert.ToHexStringLower(hash.GetCurrentHash())}\n");
    }

    private bool HoldsMoreThan(int count) =>
        table
            .ReadBack(plan, Read(), new PublishedPoint(0, 0, "", ""))
            .Skip(count)
            .Take(1)
            .Any(beyond => beyond.Fate == Fate.Running);

    private List<(int, double[][])>? TryRead(int group)
    {
        try
        {
            return ReadAsync(group).GetAwaiter().GetResult();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // Parquet.Net reports a damaged file with exceptions of any type.
            return null;
        }
    }

    /// <summary>A group of rows holds whole replicates. Null beyond the last.</summary>
    private async Task<List<(int, double[][])>?> ReadAsync(int index)
    {
        await using FileStream stream = File.OpenRead(_path);
        await using ParquetReader reader = await ParquetReader.CreateAsync(stream);
        if (index >= reader.RowGroupCount)
        {
            return null;
        }

        using ParquetRowGroupReader group = reader.OpenRowGroupReader(index);
        int[] replicate = await ReadColumnAsync<int>(
            group,
            reader.Schema.DataFields.First(field => field.Name == Replicate.Name)
        );
        List<double[]> columns = [];
        foreach (TableColumn column in table.Columns)
        {
            columns.Add(await ReadValuesAsync(reader, group, column));
        }

        List<(int, double[][])> replicates = [];
        int from = 0;
        while (from < replicate.Length)
        {
            int length = replicate.AsSpan(from).IndexOfAnyExcept(replicate[from]);
            Range rows = length < 0 ? from.. : from..(from + length);
            replicates.Add((replicate[from], [.. columns.Select(column => column[rows])]));
            from = rows.End.GetOffset(replicate.Length);
        }

        return replicates;
    }

    private async Task WriteAsync(Stream stream, IEnumerable<IObservations> replicates)
    {
        DataField[] fields = [.. table.Columns.Select(Field)];
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        options.ColumnEncodingHints[Point.Name] = EncodingHint.Dictionary;
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(
            new ParquetSchema([Point, Replicate, .. fields]),
            stream,
            options
        );

        List<int> indices = [];
        List<double>[] columns = [.. fields.Select(_ => new List<double>())];
        foreach ((int index, double[][] values) in table.Values(plan, replicates).Index())
        {
            indices.AddRange(Enumerable.Repeat(index, values[0].Length));
            foreach ((List<double> column, double[] more) in columns.Zip(values))
            {
                column.AddRange(more);
            }

            if (indices.Count >= RowsPerGroup)
            {
                await FlushAsync(writer, fields, indices, columns);
            }
        }

        if (indices.Count > 0)
        {
            await FlushAsync(writer, fields, indices, columns);
        }
    }

    /// <summary>Writes the rows as one group, and empties the lists.</summary>
    private async Task FlushAsync(ParquetWriter writer, DataField[] fields, List<int> indices, List<double>[] columns)
    {
        using ParquetRowGroupWriter group = writer.CreateRowGroup();
        await group.WriteAsync(Point, Enumerable.Repeat(plan.Id, indices.Count).ToArray());
        await group.WriteAsync<int>(Replicate, indices.ToArray());
        foreach ((DataField field, List<double> column) in fields.Zip(columns))
        {
            if (field.ClrType == typeof(long))
            {
                await group.WriteAsync<long>(field, column.Select(value => (long)value).ToArray());
            }
            else
            {
                await group.WriteAsync<double>(field, column.ToArray());
            }

            column.Clear();
        }

        indices.Clear();
    }
}
