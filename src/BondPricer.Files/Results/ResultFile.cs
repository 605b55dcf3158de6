using System.Buffers;
using System.Globalization;

namespace BondPricer.Files;

/// <summary>Writes results at full precision. A user's text is never written as a formula.</summary>
public static class ResultFile
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>Writes one table as comma-separated text.</summary>
    public static void WriteCsv(ResultTable table, TextWriter writer)
    {
        Guard.NotNull(writer);
        foreach (var row in Guard.NotNull(table).Rows.Prepend(table.Columns))
        {
            writer.Write(string.Join(',', row.Select(Cell)));
            writer.Write('\n');
        }
    }

    private static string Cell(object? value)
    {
        if (value is not string text)
        {
            return value switch { LocalDate date => Text.Iso(date), bool flag => flag ? "true" : "false", _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "" };
        }

        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return text.AsSpan().IndexOfAny(NeedQuotes) < 0 ? text : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
