namespace BondPricer.Files;

/// <summary>Writes a file so that an old one is replaced only once the new one is complete.</summary>
public static class OutputFile
{
    /// <summary>Writes to a temporary file beside <paramref name="path"/>, and then renames it. On any error the old file stays.</summary>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        Guard.NotBlank(path, nameof(path));
        Guard.NotNull(write);
        string temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException(path, "cannot be written. " + (error is DirectoryNotFoundException ? "Its folder does not exist." : error.Message.Replace(temporary, path, StringComparison.Ordinal)));
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }
}
