namespace BondPricer.Files;

/// <summary>A table of results to save. A cell is text, a double, an int, a bool, a <see cref="LocalDate"/>, or null for none.</summary>
public sealed record ResultTable
{
    /// <summary>The table's name, which a workbook gives to its sheet.</summary>
    public required string Name { get; init; }

    /// <summary>The column headings.</summary>
    public required IReadOnlyList<string> Columns { get; init; }

    /// <summary>The rows, each with a cell for every column. They are read once, as they are written.</summary>
    public required IEnumerable<IReadOnlyList<object?>> Rows { get; init; }
}
