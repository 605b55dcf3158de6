namespace BondPricer;

/// <summary>
/// Which of a market's rate curves were calibrated on which. A curve counts as a parent only while the market holds that very object,
/// so one that was replaced without a recalibration no longer moves its former children.
/// </summary>
internal static class CurveGraph
{
    public static string? NameOf(Curve? curve, Market market)
    {
        foreach (var entry in market.Data.RateCurves)
        {
            if (ReferenceEquals(entry.Value, curve))
            {
                return entry.Key;
            }
        }

        return null;
    }
}
