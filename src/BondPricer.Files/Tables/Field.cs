namespace BondPricer.Files;

/// <summary>Every column that a table can have. Its heading is its name, which is also that of the JSON field.</summary>
internal enum Field
{
    // Positions.
    Id, Issuer, Riskless, Currency, Notional, StartDate, MaturityDate, Direction, Side, Recovery, AllowCurrencyMismatch, MarketPrice,

    // Coupons.
    Coupon, Steps, Index, Spread, Floor, Cap, CurrentCoupon, Averaging, LookbackDays, ObservationShift, LockoutDays, SwitchDate, FloatingFrequency, FloatingDayCount,

    // Conventions.
    Convention, Frequency, DayCount, Calendar, BusinessDayConvention, AdjustAccrual, EndOfMonth, PaymentLagDays, SettlementDays, ExDividend, EqualCoupons,
    YieldConvention, CashSettlementDays, Roll,

    // A bond's other terms.
    Stub, FirstCouponDate, PenultimateCouponDate, Periods, NotionalSteps, NominalExchange, Redemption, RecoveryScheme, AccruedOnDefault, RecoveryLag, AccruedLag,
    TradesFlat, Calls,

    // Quotes and fixings.
    Date, Type, Curve, Tenor, Contract, Rate, Price, ConvexityAdjustment, Discounting, DiscountCurve, ReferenceCurve, ReferenceConvention,
    ParSpread, Upfront, QuotedSpread, FillTenors, OnInfeasible, AccrualStart,

    Description,
}
