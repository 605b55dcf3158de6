using System.Globalization;
using System.Text.Json;
using BondPricer.Validation;

namespace BondPricer.Cli;

/// <summary>Runs the checks of documents.</summary>
internal sealed class ValidateCommand : ToolCommand
{
    private readonly Argument<string[]> paths = new("paths") { Description = "JSON documents, or folders of them.", Arity = ArgumentArity.OneOrMore };
    private readonly ResultOutput output;

    public ValidateCommand()
        : base("validate", "Run the checks of documents, and show each one's verdict.")
    {
        Arguments.Add(paths);
        output = new(this);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var results = new List<(string File, CheckResult Result)>();
        bool unusable = false;
        foreach (string file in arguments.GetRequiredValue(paths).SelectMany(FilesOf))
        {
            try
            {
                var document = DocumentFile.Load(file);
                results.AddRange(CheckRunner.Run(document).Select(result => (file, result)));
                document.Problems.ToList().ForEach(problem => terminal.Error($"{file}: {problem.Message}"));
                unusable |= document.Problems.Count > 0;
            }
            catch (BondPricerException error)
            {
                terminal.Error(error.Message.StartsWith(file, StringComparison.Ordinal) ? error.Message : $"{file}: {error.Message}");
                unusable = true;
            }
        }

        int Count(Verdict verdict) => results.Count(row => row.Result.Verdict == verdict);
        output.Write(arguments, terminal, [Checks(results, output.FormatOf(arguments) == OutputFormat.Table)], "checks");
        terminal.Out.Flush();
        terminal.Note(string.Create(CultureInfo.InvariantCulture, $"{Count(Verdict.Pass)} passed, {Count(Verdict.Fail)} failed, {Count(Verdict.KnownDifference)} known differences"));
        if (results.Count == 0 && !unusable)
        {
            throw new BondPricerException("There are no checks in these files, so nothing was validated.");
        }

        return unusable ? Exit.UnusableInput : Count(Verdict.Fail) > 0 ? Exit.Partly : Exit.Done;
    }

    private static IEnumerable<string> FilesOf(string path) => Directory.Exists(path)
        ? Directory.EnumerateFiles(path, "*.json", new EnumerationOptions { RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive, MaxRecursionDepth = 16 }).Order(StringComparer.Ordinal)
        : [path];

    private static Section Checks(List<(string File, CheckResult Result)> results, bool shortNames) => Section.Of("checks", results, new()
    {
        { "file", Show.Text, row => shortNames ? Path.GetFileName(row.File) : row.File },
        { "bond", Show.Text, row => row.Result.Check.Position },
        { "measure", Show.Text, row => row.Result.Check.Measure },
        { "expected", "#,##0.00####", row => row.Result.Check.Expected },
        { "actual", "#,##0.00####", row => row.Result.Actual },
        { "difference", "G4", row => row.Result.Difference },
        { "tolerance", "G4", row => row.Result.Check.Tolerance },
        { "verdict", Show.Text, row => JsonNamingPolicy.CamelCase.ConvertName(row.Result.Verdict.ToString()) },
        { "knownDifference", Show.Text, row => row.Result.Check.KnownDifference },
        { "error", Show.Text, row => row.Result.Error },
    });
}
