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

    /// <summary>The length of the longest chain of calibrations behind a rate curve. A parent's is always shorter.</summary>
    public static int Depth(Curve? curve) => curve?.Calibration is RateCalibration { Options: var options }
        ? 1 + Math.Max(Depth(options.DiscountCurve), Depth(options.ReferenceCurve))
        : 0;
}
