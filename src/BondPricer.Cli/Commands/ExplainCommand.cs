namespace BondPricer.Cli;

/// <summary>Explains the profit and loss of a document's positions from its market to another's.</summary>
internal sealed class ExplainCommand : ToolCommand
{
    private readonly DocumentInput input;
    private readonly ResultOutput output;
    private readonly Option<string> later;

    public ExplainCommand()
        : base("explain", "Explain each position's profit and loss from this market to a later one.")
    {
        (input, output) = (new(this), new(this));
        later = AddOption<string>("--to", "The JSON document that holds the later market.");
        (later.Required, later.HelpName) = (true, "file");
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var first = input.Load(arguments, terminal);
        var second = DocumentFile.Load(arguments.GetRequiredValue(later));
        second.Problems.ToList().ForEach(problem => terminal.Error($"{arguments.GetRequiredValue(later)}: {problem.Message}"));
        var outcomes = new Outcomes(first with { Problems = [.. first.Problems, .. second.Problems] }, terminal);
        var bonds = outcomes.Of(first.Bonds, i => PnlExplainer.Explain(first.Bonds[i].Terms.Resolve(), first.Market, second.Market), pnl => pnl.Warnings);
        var cds = outcomes.Of(first.Cds, i => PnlExplainer.Explain(first.Cds[i].Terms.Resolve(), first.Market, second.Market), pnl => pnl.Warnings);
        var columns = new Columns<PnlExplanation>
        {
            { "startValue", Show.Money, pnl => pnl.StartValue },
            { "endValue", Show.Money, pnl => pnl.EndValue },
            { "cashPaid", Show.Money, pnl => pnl.CashPaid },
            { "total", Show.Money, pnl => pnl.Total },
            { "carry", Show.Money, pnl => pnl.Carry },
            { "fixings", Show.Money, pnl => pnl.Fixings },
            { "rates", Show.Money, pnl => pnl.Rates },
            { "credit", Show.Money, pnl => pnl.Credit },
            { "basis", Show.Money, pnl => pnl.Basis },
            { "gamma", Show.Money, pnl => pnl.Gamma },
            { "residual", Show.Money, pnl => pnl.Residual },
        };
        output.Write(arguments, terminal, [Section.OfPositions("bonds", bonds, columns), .. cds.Length > 0 ? [Section.OfPositions("cds", cds, columns)] : (Section[])[]], "bonds", "cds");
        return outcomes.ExitStatus;
    }
}
