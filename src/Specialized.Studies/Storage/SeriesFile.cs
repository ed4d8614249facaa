using Parquet;
using Parquet.Schema;
using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;

namespace Specialized.Studies.Storage;

/// <summary>
/// One point's samples as a Parquet file, in the order of the replicates, whatever units they came in.
/// </summary>
internal static class SeriesFile
{
    private const int RowsPerGroup = 1 << 17;
    private static readonly DataField Point = new DataField<string>("point", nullable: false);
    private static readonly DataField Replicate = new DataField<int>("replicate");
    private static readonly DataField Generation = new DataField<long>("generation");
    private static readonly DataField Lag = new DataField<long>("lag");
    private static readonly DataField Position = new DataField<double>("position");
    private static readonly DataField Heterozygosity = new DataField<double>("heterozygosity");
    private static readonly DataField FrontHeterozygosity = new DataField<double>("front_heterozygosity");
    private static readonly ParquetSchema Schema = new(
        Point,
        Replicate,
        Generation,
        Lag,
        Position,
        Heterozygosity,
        FrontHeterozygosity
    );

    public static void Write(ResultFolder folder, PointPlan plan, int replicates, PointUnits units)
    {
        // The stamp says what the file holds, so that a finished point is not written again, and a damaged file is.
        string path = folder.SeriesPath(plan.Id);
        string stampPath = Path.Combine(folder.WorkPath(plan), "series.stamp");
        string Stamp(int count)
        {
            using FileStream stream = File.OpenRead(path);
            var hash = new System.IO.Hashing.XxHash128();
            hash.Append(stream);
            return Text.Invariant($"{count} {Convert.ToHexStringLower(hash.GetCurrentHash())}\n");
        }

        // A run that asks for fewer replicates leaves the longer series alone.
        string stamp = File.Exists(path) && File.Exists(stampPath) ? File.ReadAllText(stampPath) : "";
        int held =
            int.TryParse(stamp.Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture, out int count)
            && stamp == Stamp(count)
                ? count
                : 0;
        bool outlastedItsWork =
            stamp.Length == 0
            && Read(path)
                .Skip(replicates)
                .Take(1)
                .Any(beyond => plan.Times(beyond.Replicate).SequenceEqual(beyond.Samples.Times));
        if (
            replicates > held
            && !outlastedItsWork
            && folder.Publish(path, stream => WriteAsync(stream, plan, replicates, units).GetAwaiter().GetResult())
        )
        {
            folder.Files.WriteText(stampPath, Stamp(replicates));
        }
    }

    /// <summary>
    /// The replicates that have any samples, in their order. They end where the file does, or is damaged.
    /// </summary>
    public static IEnumerable<(int Replicate, Samples Samples)> Read(string path)
    {
        for (int group = 0; File.Exists(path) && TryRead(path, group) is { } replicates; group++)
        {
            foreach ((int Replicate, Samples Samples) replicate in replicates)
            {
                yield return replicate;
            }
        }
    }

    private static List<(int, Samples)>? TryRead(string path, int group)
    {
        try
        {
            return ReadAsync(path, group).GetAwaiter().GetResult();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // Parquet.Net reports a damaged file with exceptions of any type.
            return null;
        }
    }

    /// <summary>A group of rows holds whole replicates. Null beyond the last.</summary>
    private static async Task<List<(int, Samples)>?> ReadAsync(string path, int index)
    {
        await using FileStream stream = File.OpenRead(path);
        await using ParquetReader reader = await ParquetReader.CreateAsync(stream);
        if (index >= reader.RowGroupCount)
        {
            return null;
        }

        using ParquetRowGroupReader group = reader.OpenRowGroupReader(index);
        async Task<T[]> Column<T>(DataField wanted)
            where T : struct
        {
            var values = new T[group.RowCount];
            if (reader.Schema.DataFields.FirstOrDefault(field => field.Name == wanted.Name) is { } found)
            {
                await group.ReadAsync<T>(found, values);
            }

            return values;
        }

        int[] replicate = await Column<int>(Replicate);
        long[] generation = await Column<long>(Generation);
        double[] position = await Column<double>(Position);
        double[] heterozygosity = await Column<double>(Heterozygosity);
        double[] front = await Column<double>(FrontHeterozygosity);
        List<(int, Samples)> replicates = [];
        for (int from = 0, to; from < replicate.Length; from = to)
        {
            int length = replicate.AsSpan(from).IndexOfAnyExcept(replicate[from]);
            to = length < 0 ? replicate.Length : from + length;
            replicates.Add(
                (
                    replicate[from],
                    new Samples(generation[from..to], position[from..to], heterozygosity[from..to], front[from..to])
                )
            );
        }

        return replicates;
    }

    private static async Task WriteAsync(Stream stream, PointPlan plan, int replicates, PointUnits units)
    {
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        options.ColumnEncodingHints[Point.Name] = EncodingHint.Dictionary;
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(Schema, stream, options);
        long[] times = plan.Times(0);
        int capacity = (int)Math.Min(RowsPerGroup + times.Length, (long)replicates * times.Length);
        int rows = 0;
        int[] replicate = new int[capacity];
        long[] generation = new long[capacity];
        long[] lag = new long[capacity];
        double[] position = new double[capacity];
        double[] heterozygosity = new double[capacity];
        double[] front = new double[capacity];
        for (int index = 0; index < replicates; index++)
        {
            ReplicateSeries series = units.Load(index)
                ?? throw new IOException(
                    Text.Invariant($"Replicate {index} of {plan.Point} has vanished from the result folder.")
                );
            times = plan.Schedule.Protocol == Protocol.Ensemble ? times : plan.Times(index);
            series.Position.CopyTo(position, rows);
            series.Heterozygosity.CopyTo(heterozygosity, rows);
            front.AsSpan(rows, series.Position.Length).Fill(double.NaN);
            (plan.Schedule.Protocol == Protocol.Ensemble ? series.FrontHeterozygosity : series.Heterozygosity).CopyTo(
                front,
                rows
            );
            long labelled = 0;
            for (int sample = 0; sample < series.Position.Length; sample++, rows++)
            {
                replicate[rows] = index;
                generation[rows] = times[sample];
                lag[rows] = times[sample] - labelled;
                labelled = plan.Schedule.RelabelsAfter(sample) ? times[sample] : labelled;
            }

            if (rows >= RowsPerGroup || (index == replicates - 1 && rows > 0))
            {
                using ParquetRowGroupWriter group = writer.CreateRowGroup();
                await group.WriteAsync(Point, Enumerable.Repeat(plan.Id, rows).ToArray());
                await group.WriteAsync<int>(Replicate, replicate.AsMemory(0, rows));
                await group.WriteAsync<long>(Generation, generation.AsMemory(0, rows));
                await group.WriteAsync<long>(Lag, lag.AsMemory(0, rows));
                await group.WriteAsync<double>(Position, position.AsMemory(0, rows));
                await group.WriteAsync<double>(Heterozygosity, heterozygosity.AsMemory(0, rows));
                await group.WriteAsync<double>(FrontHeterozygosity, front.AsMemory(0, rows));
                rows = 0;
            }
        }
    }
}
