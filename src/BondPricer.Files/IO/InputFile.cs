using System.Text;
using System.Text.Unicode;

namespace BondPricer.Files;

/// <summary>Reads a whole file as UTF-8, whatever encoding it was saved in.</summary>
internal static class InputFile
{
    /// <summary>Well above a book of a million bonds in any format.</summary>
    public const long MostBytes = 1L << 30;

    public static ReadOnlyMemory<byte> ReadUtf8(string path) => ToUtf8(ReadBytes(path));

    public static byte[] ReadBytes(string path)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var buffer = new MemoryStream(stream.CanSeek ? (int)Within(stream.Length, path) : 0);
            var chunk = new byte[1 << 16];
            for (int count; (count = stream.Read(chunk)) > 0;)
            {
                Within(buffer.Length + count, path);
                buffer.Write(chunk, 0, count);
            }

            return buffer.Length == buffer.Capacity ? buffer.GetBuffer() : buffer.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(path, Directory.Exists(path) ? "is a folder, not a file." : File.Exists(path) ? $"cannot be read. {error.Message}" : "there is no such file.");
        }
    }

    /// <summary>Takes a byte-order mark's word, then looks for UTF-16's zero bytes, and falls back on Windows-1252.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(byte[] bytes)
    {
        var (encoding, mark) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (Encoding.UTF8, 0),
        };
        if (encoding == Encoding.UTF8 && Utf8.IsValid(bytes))
        {
            return bytes.AsMemory(mark);
        }

        encoding = encoding == Encoding.UTF8 ? CodePagesEncodingProvider.Instance.GetEncoding(1252)! : encoding;
        return Encoding.Convert(encoding, Encoding.UTF8, bytes, mark, bytes.Length - mark);
    }

    private static long Within(long length, string path) =>
        length <= MostBytes ? length : throw new InvalidInputException(path, "is larger than the limit of 1 GiB.");
}
