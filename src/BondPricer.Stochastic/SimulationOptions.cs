namespace BondPricer.Stochastic;

/// <summary>The size and the seed of a simulation.</summary>
public sealed record SimulationOptions
{
    /// <summary>The number of paths.</summary>
    public int Paths { get; init; } = 50_000;

    /// <summary>The seed. It gives the same result on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Time steps in a year.</summary>
    public int StepsPerYear { get; init; } = 24;
}
