using BondPricer.Validation;
using Xunit;

namespace ValidatorTests;

/// <summary>One test for each check in the folder of cases. To add a case, add a file.</summary>
public sealed class ModelChecks
{
    private static readonly CheckSuite Suite = CheckSuite.Load("cases");

    public static TheoryData<string> Checks => [.. Suite.Names];

    [Theory]
    [MemberData(nameof(Checks))]
    public void Holds(string check) => Suite.Verify(check);
}
