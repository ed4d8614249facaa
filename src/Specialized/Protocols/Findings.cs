namespace Specialized.Protocols;

/// <summary>What a protocol found at one point. Every table, file and page iterates this.</summary>
internal record Findings(IReadOnlyList<Measurement> Measurements)
{
    public IReadOnlyList<Distribution> Distributions { get; init; } = [];

    /// <summary>Why an estimate is missing.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Why an estimate that is given may mislead.</summary>
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>What is worth knowing, and needs nothing of the user.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether the errors are bounds, and no standard deviations.</summary>
    public bool HasBounds { get; init; }

    /// <summary>The relative error that a target is compared with, if the protocol has one.</summary>
    public double? RelativeError { get; init; }

    /// <summary>With reasons to distrust every estimate that is given.</summary>
    public Findings Doubted(IEnumerable<string> reasons)
    {
        Quantity[] given = [.. Measurements.Where(each => each.Estimate is not null).Select(each => each.Quantity)];
        return this with { Doubts = [.. Doubts, .. reasons.Select(reason => new Doubt(given, reason))] };
    }

    /// <summary>The same, with whatever is bulky fetched from a shelf each time that it is needed.</summary>
    public virtual Findings Shelved(IShelf shelf) => this;

    /// <summary>Null if the protocol does not measure it.</summary>
    public Measurement? Of(Quantity quantity) =>
        Measurements.FirstOrDefault(measurement => measurement.Quantity == quantity);
}

/// <summary>Something that a protocol measures.</summary>
/// <param name="Key">Its name in JSON and CSV.</param>
/// <param name="Symbol">Its column's heading. D_{f} has a subscript where that can be shown.</param>
internal sealed record Quantity(string Key, string Symbol)
{
    /// <summary>Whether theory ever predicts it.</summary>
    public bool HasTheory { get; init; }

    /// <summary>Its symbol in a sentence.</summary>
    public string PlainSymbol => string.Concat(Symbol.Where(letter => letter is not ('{' or '}')));

    /// <summary>The digits that a prediction of it deserves.</summary>
    public int Digits { get; init; } = 4;
}

/// <summary>A quantity at one point, measured and predicted.</summary>
internal sealed record Measurement(Quantity Quantity, Estimate? Estimate, double? Predicted = null)
{
    /// <summary>What a table for people says in place of the estimate, if that reads better.</summary>
    public string? Words { get; init; }

    /// <summary>False if it would tell people nothing. Files have it all the same.</summary>
    public bool IsShown { get; init; } = true;

    /// <summary>Whether the prediction may be off by a sizeable factor.</summary>
    public bool IsRough { get; init; }

    /// <summary>The share by which the prediction may be off, if that is known.</summary>
    public double? Accuracy { get; init; }

    /// <summary>How far the true value may be from the prediction. Null if theory makes no such claim.</summary>
    public double? Tolerance { get; init; }

    /// <summary>Whether the estimate is missing only because it cannot be told from zero.</summary>
    public bool IsUnresolved { get; init; }
}

/// <summary>A measured histogram or spectrum.</summary>
/// <param name="Key">Its name in JSON.</param>
/// <param name="Items">What JSON holds there: records, whose properties become the keys.</param>
/// <param name="Table">The name of its CSV file, without the type.</param>
/// <param name="Rows">Its rows in that file.</param>
internal sealed record Distribution(string Key, IReadOnlyList<object> Items, string Table, IEnumerable<Cell[]> Rows);
