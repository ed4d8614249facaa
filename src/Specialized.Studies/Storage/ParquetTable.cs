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
        if (count > 0 && !isLongEnough && folder.Publish(_path, stream => Write(stream, replicates)))
        {
            folder.Files.WriteText(stampPath, Stamp(count));
        }
    }

    /// <summary>
    /// The replicates that have any rows, in their order. They end where the file does, or is damaged.
    /// </summary>
    public IEnumerable<(int Index, double[][] Values)> Read()
    {
        // A replicate may go on in the next group, so it is given only when another starts or the file ends.
        List<(int Index, double[][] Values)> pieces = [];
        (int, double[][]) Joined() =>
            (
                pieces[0].Index,
                [.. table.Columns.Select((_, i) => pieces.SelectMany(piece => piece.Values[i]).ToArray())]
            );
        List<(int, double[][])>? group = File.Exists(_path) ? TryRead(0) : null;
        for (int next = 1; group is [_, ..]; group = TryRead(next++))
        {
            foreach ((int Index, double[][] Values) piece in group)
            {
                if (pieces.Count > 0 && piece.Index != pieces[0].Index)
                {
                    yield return Joined();
                    pieces.Clear();
                }

                pieces.Add(piece);
            }
        }

        if (group is not null && pieces.Count > 0)
        {
            yield return Joined();
        }
    }

    public void Write(Stream stream, IEnumerable<IObservations> replicates) =>
        WriteAsync(stream, replicates).GetAwaiter().GetResult();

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

    /// <summary>Null if the file is damaged.</summary>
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

    /// <summary>The rows of a group, by replicate. None beyond the last group.</summary>
    private async Task<List<(int, double[][])>> ReadAsync(int index)
    {
        await using FileStream stream = File.OpenRead(_path);
        await using ParquetReader reader = await ParquetReader.CreateAsync(stream);
        if (index >= reader.RowGroupCount)
        {
            return [];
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
        DataField[] fields = [Point, Replicate, .. table.Columns.Select(Field)];
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        options.ColumnEncodingHints[Point.Name] = EncodingHint.Dictionary;
        foreach (DataField whole in fields.Where(field => field.ClrType == typeof(long) || field == Replicate))
        {
            options.ColumnEncodingHints[whole.Name] = EncodingHint.DeltaBinaryPacked;
        }

        await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream, options);
        var group = new RowGroup(plan.Id, fields);
        foreach ((int index, double[][] values) in table.Values(plan, replicates).Index())
        {
            for (int row = 0; row < values[0].Length; )
            {
                row += group.Add(index, values, row);
                if (group.IsFull)
                {
                    await group.FlushAsync(writer);
                }
            }
        }

        if (group.Count > 0)
        {
            await group.FlushAsync(writer);
        }
    }
}
