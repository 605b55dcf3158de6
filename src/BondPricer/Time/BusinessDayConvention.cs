namespace BondPricer;

/// <summary>How a date that is not a business day is moved.</summary>
public enum BusinessDayConvention
{
    /// <summary>To the next business day.</summary>
    Following,

    /// <summary>To the next business day, or to the one before if the next is in another month.</summary>
    ModifiedFollowing,

    /// <summary>To the business day before.</summary>
    Preceding,

    /// <summary>To the business day before, or to the next if the one before is in another month.</summary>
    ModifiedPreceding,

    /// <summary>As modified following, and not across the 15th either.</summary>
    HalfMonthModifiedFollowing,

    /// <summary>To the nearest business day, and to the next one on a tie.</summary>
    Nearest,

    /// <summary>Not at all.</summary>
    Unadjusted,
}
