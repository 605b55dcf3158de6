namespace BondPricer.Files;

/// <summary>Reads a JSON file that holds only <c>scenarios</c> and <c>ratingShocks</c>, so that one set serves many documents.</summary>
public static class ScenarioFile
{
    /// <summary>A document with the file's scenarios in place of its own. One that cannot be read is added to its problems.</summary>
    /// <exception cref="InvalidInputException">The file as a whole cannot be used.</exception>
    public static Document LoadInto(Document document, string path)
    {
        var root = JsonField.Parse(InputFile.ReadUtf8(Guard.NotBlank(path, nameof(path))), path);
        DocumentJson.CheckVersion(root);
        var fields = root.Fields("schemaVersion", "scenarios", "ratingShocks");
        fields.Required("scenarios");
        return ScenarioJson.Read(fields, Guard.NotNull(document));
    }
}
