using BondPricer.Validation;

namespace BondPricer.Cli;

/// <summary>Writes a document's validation report.</summary>
internal sealed class ReportCommand : ToolCommand
{
    private readonly DocumentInput input;
    private readonly Option<string?> output, title;
    private readonly Option<string[]> positions;

    public ReportCommand()
        : base("report", "Write the validation report, as one HTML page.")
    {
        input = new(this);
        output = AddOption<string?>("--output", "The page to write. Standard output by default.", "-o");
        title = AddOption<string?>("--title", "The page's heading. The document's file name by default.");
        positions = AddOption<string[]>("--position", "The id of a position to show in detail; give it up to six times. The largest by default.");
        (output.HelpName, title.HelpName, positions.HelpName) = ("file", "text", "id");
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var document = input.Load(arguments, terminal);
        ValidationReport report;
        using (var progress = terminal.Progress("Report"))
        {
            report = ValidationReport.Create(document, new()
            {
                Title = arguments.GetValue(title) ?? Path.GetFileName(arguments.GetValue<string>("file")) ?? new ReportOptions().Title,
                Positions = arguments.GetValue(positions) ?? [],
                Progress = progress,
            });
        }

        if (arguments.GetValue(output) is { } path)
        {
            report.Save(path);
        }
        else
        {
            terminal.Out.Write(report.ToHtml());
        }

        foreach (var finding in report.Findings)
        {
            terminal.Note($"{finding.Status,-8}{finding.Section}: {finding.Summary}");
        }

        return report.Findings.Any(finding => finding.Status == ReportStatus.Fail) ? Exit.Partly : Exit.Done;
    }
}
