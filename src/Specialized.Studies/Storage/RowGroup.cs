using System.Runtime.InteropServices;
using Parquet;
using Parquet.Schema;

namespace Specialized.Studies.Storage;

/// <summary>The rows that wait to be written to a Parquet file as one group. Its buffers serve every group.</summary>
/// <param name="id">The point's id.</param>
/// <param name="fields">The point, the replicate, and then the table's own columns.</param>
internal sealed class RowGroup(string id, DataField[] fields)
{
    /// <summary>Memory goes by this, and not by the length of a replicate or of the file.</summary>
    private const int MostRows = 1 << 16;

    private const int LeadingFields = 2;

    private readonly List<int> _replicates = [];
    private readonly List<double>[] _columns = [.. fields.Skip(LeadingFields).Select(_ => new List<double>())];
    private string[] _ids = [];
    private int[] _indices = [];
    private long[] _wholes = [];
    private double[] _reals = [];

    public int Count => _replicates.Count;

    public bool IsFull => Count == MostRows;

    /// <summary>Takes as many of a replicate's rows as fit, from one on, and returns how many those were.</summary>
    public int Add(int replicate, double[][] values, int from)
    {
        int rows = Math.Min(values[0].Length - from, MostRows - Count);
        CollectionsMarshal.SetCount(_replicates, Count + rows);
        CollectionsMarshal.AsSpan(_replicates)[^rows..].Fill(replicate);
        for (int i = 0; i < _columns.Length; i++)
        {
            _columns[i].AddRange(values[i].AsSpan(from, rows));
        }

        return rows;
    }

    /// <summary>Writes the rows, and forgets them.</summary>
    public async Task FlushAsync(ParquetWriter writer)
    {
        if (_ids.Length != Count)
        {
            _ids = [.. Enumerable.Repeat(id, Count)];
            _indices = new int[Count];
            _wholes = new long[Count];
            _reals = new double[Count];
        }

        using ParquetRowGroupWriter group = writer.CreateRowGroup();
        await group.WriteAsync(fields[0], _ids);
        _replicates.CopyTo(_indices);
        await group.WriteAsync<int>(fields[1], _indices);
        foreach ((DataField field, List<double> column) in fields.Skip(LeadingFields).Zip(_columns))
        {
            column.CopyTo(_reals);
            await (
                field.ClrType == typeof(long)
                    ? group.WriteAsync<long>(field, Wholes())
                    : group.WriteAsync<double>(field, _reals)
            );
            column.Clear();
        }

        _replicates.Clear();
    }

    private long[] Wholes()
    {
        for (int i = 0; i < _reals.Length; i++)
        {
            _wholes[i] = (long)_reals[i];
        }

        return _wholes;
    }
}
