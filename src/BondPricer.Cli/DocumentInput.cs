namespace BondPricer.Cli;

/// <summary>The arguments that say where a command's market and positions come from.</summary>
internal sealed class DocumentInput
{
    private readonly Argument<string> file = new("file") { Description = "The JSON document." };

    public DocumentInput(Command command) => command.Arguments.Add(file);

    /// <summary>Loads the document, and reports the curves that could not be built.</summary>
    public Document Load(ParseResult arguments, Terminal terminal)
    {
        var document = DocumentFile.Load(arguments.GetRequiredValue(file));
        foreach (var problem in document.Problems)
        {
            terminal.Error(problem.Message);
        }

        return document;
    }
}
