namespace BondPricer;

/// <summary>The face amount that a price is per 100 of. The two differ once a bond has amortised.</summary>
public enum FaceBasis
{
    /// <summary>The notional on the settlement date.</summary>
    Current,

    /// <summary>The notional at the start.</summary>
    Original,
}

/// <summary>A price per 100 that says whether it is clean or dirty, and which face it is on. It is the same for a long and a short position.</summary>
public readonly record struct BondPrice
{
    /// <summary>The price per 100.</summary>
    public double Value { get; private init; }

    /// <summary>Whether the accrued coupon is included.</summary>
    public bool IsDirty { get; private init; }

    /// <summary>What the price is per 100 of: current face, unless <see cref="OnOriginalFace"/> was called.</summary>
    public FaceBasis Face { get; private init; }

    /// <summary>A price without the accrued coupon, per 100 of current face.</summary>
    /// <exception cref="InvalidInputException">The price is not finite.</exception>
    public static BondPrice Clean(double price) => new() { Value = Guard.Finite(price, nameof(price)) };

    /// <summary>A price with the accrued coupon, per 100 of current face.</summary>
    /// <exception cref="InvalidInputException">The price is not finite.</exception>
    public static BondPrice Dirty(double price) => Clean(price) with { IsDirty = true };

    /// <summary>The same number, read as per 100 of the notional at the start.</summary>
    public BondPrice OnOriginalFace() => this with { Face = FaceBasis.Original };
}

/// <summary>One price in each of the forms in which it is quoted.</summary>
public readonly record struct PriceBreakdown
{
    /// <summary>The price without the accrued coupon, per 100 of current face.</summary>
    public double Clean { get; internal init; }

    /// <summary>The price with the accrued coupon, per 100 of current face.</summary>
    public double Dirty { get; internal init; }

    /// <summary>The clean price per 100 of the notional at the start.</summary>
    public double CleanOnOriginalFace => Clean * Factor;

    /// <summary>The dirty price per 100 of the notional at the start.</summary>
    public double DirtyOnOriginalFace => Dirty * Factor;

    internal double Factor { get; init; }
}

/// <summary>How a bond's dirty price moves with a yield or a spread.</summary>
public readonly record struct PriceSensitivity
{
    /// <summary>Minus the derivative of the dirty price, over that price, in years: the modified duration of a yield, or a spread duration.</summary>
    public double Duration { get; internal init; }

    /// <summary>The second derivative of the dirty price, over that price, in years squared. Some screens show a hundredth of it.</summary>
    public double Convexity { get; internal init; }

    /// <summary>What the price per 100 of current face loses when the measure rises by one basis point, to first order.</summary>
    public double Dv01 { get; internal init; }

    /// <summary>What the position loses, in its currency. It is negative for a short position.</summary>
    public double PositionDv01 { get; internal init; }
}
