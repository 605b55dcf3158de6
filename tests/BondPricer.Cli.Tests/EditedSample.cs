using System.Text.Json.Nodes;

namespace BondPricer.Cli.Tests;

/// <summary>Runs a command on a sample document with one thing changed.</summary>
internal static class EditedSample
{
    public static string Sofr { get; } = Repository.PathTo("samples/sofr.json");

    public static string TelecomMb { get; } = Repository.PathTo("samples/telecom-mb/base-filled.json");

    public static ToolRun Run(string command, string sample, Action<JsonNode> edit, params string[] options)
    {
        using var scratch = new Scratch();
        var document = JsonNode.Parse(File.ReadAllText(sample))!;
        edit(document);
        return ToolRun.Of([command, scratch.Write("edited.json", document.ToJsonString()), .. options]);
    }

    /// <summary>Asserts the exit status, and that standard error explains it and holds no stack trace.</summary>
    public static void ShouldEndWith(this ToolRun run, int status, string explanation)
    {
        run.Status.Should().Be(status, "standard error says: {0}", run.Errors);
        run.Errors.Should().Contain(explanation).And.NotContain("Exception").And.NotContain("   at ");
    }
}
