namespace BondPricer.Files;

/// <summary>
/// Builds a market from its JSON, and sets aside each part that fails. Credit curves come in a second step, after the bonds that
/// they may be fitted to.
/// </summary>
internal sealed class MarketReader
{
    private const int LongestChain = 32;

    private readonly JsonFields fields;
    private readonly Dictionary<string, JsonField> rateCurves;
    private readonly List<InputProblem> problems = [];
    private readonly Stack<string> building = [];

    public MarketReader(JsonField field)
    {
        fields = field.Fields("valuationDate", "rateCurves", "discounting", "indices", "fixings", "creditCurves");
        var date = fields.Required("valuationDate");
        Market = date.Within(() => new Market(date.Date()));
        rateCurves = Entries("rateCurves").ToDictionary(StringComparer.Ordinal);
        foreach (string name in rateCurves.Keys)
        {
            BuildRateCurve(name);
        }

        foreach (var (code, name) in Entries("discounting"))
        {
            Add(code.Trim().ToUpperInvariant(), name, () => AddDiscounting(Currency.Parse(code), name));
        }

        foreach (var (name, index) in Entries("indices"))
        {
            // A bad index stops the load: its bonds would otherwise fall back on a built-in one of that name.
            Market = index.Within(() => Market.WithIndex(ConventionJson.ReadIndex(index, name)));
        }

        foreach (var (name, series) in Entries("fixings"))
        {
            // So does a bad fixing, which would otherwise be replaced by a forward.
            Market = series.Within(() => Market.WithFixings(
                FixingsName(name), [.. series.Map().Select(fixing => new DatedRate(fixing.Value.DateOf(fixing.Name), fixing.Value.SmallRate()))]));
        }
    }

    public Market Market { get; private set; }

    public IReadOnlyList<InputProblem> Problems => problems;

    public void ReadCreditCurves(IReadOnlyList<BondEntry> bonds)
    {
        foreach (var (issuer, curve) in Entries("creditCurves"))
        {
            Add(issuer, curve, () => CreditCurveJson.Read(curve, issuer, Market, bonds));
        }
    }

    /// <summary>A built-in index's own name for an alias of it. Any other name stays, since a bond may define its index in place.</summary>
    private string FixingsName(string name)
    {
        try
        {
            return ConventionJson.FindIndex(name, Market).Name;
        }
        catch (InvalidInputException)
        {
            return name;
        }
    }

    private List<(string Name, JsonField Value)> Entries(string name) => [.. fields[name]?.Map() ?? []];

    private Market AddDiscounting(Currency currency, JsonField name) => Named(name).Calibration is RateCalibration { Convention.Currency: var quoted } && quoted != currency
        ? throw name.Error($"'{name.String()}' is a {quoted} curve, so it cannot discount {currency}.")
        : Market.WithDiscounting(currency, name.String());

    private void BuildRateCurve(string name)
    {
        if (!Market.RateCurves.ContainsKey(name) && !problems.Exists(problem => problem.Subject == name))
        {
            building.Push(name);
            Add(name, rateCurves[name], () =>
            {
                // Reading a curve may add the ones that it depends on to the market.
                var curve = RateCurveJson.Read(rateCurves[name], Market.ValuationDate, Named);
                return Market.WithRateCurve(name, curve);
            });
            building.Pop();
        }
    }

    private RateCurve Named(JsonField field)
    {
        string name = field.String();
        if (!rateCurves.ContainsKey(name))
        {
            throw field.Error($"there is no rate curve '{name}'. {Names.Suggest(name, rateCurves.Keys)}");
        }

        if (building.Contains(name) || building.Count >= LongestChain)
        {
            throw field.Error($"'{name}' depends on this curve in turn, or the chain of curves is longer than {LongestChain}. Leave the field out for a curve that discounts itself.");
        }

        BuildRateCurve(name);
        return Market.RateCurves.GetValueOrDefault(name) ?? throw field.Error($"'{name}' could not be built: {problems.Find(problem => problem.Subject == name)?.Message}");
    }

    private void Add(string subject, JsonField field, Func<Market> build)
    {
        try
        {
            Market = field.Within(build);
        }
        catch (BondPricerException error)
        {
            problems.Add(new(subject, error.Message));
        }
    }
}
