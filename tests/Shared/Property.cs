namespace BondPricer.Testing;

/// <summary>Runs properties on the same cases every time. CsCheck's own seed fixes only the first case.</summary>
internal static class Property
{
    public static void Check<T>(this Gen<T> generator, Action<T> assert, int cases = 200)
    {
        for (uint i = 0; i < cases; i++)
        {
            generator.Sample(assert, seed: new PCG(i, 0x9E3779B97F4A7C15 * (i + 1)).ToString(), iter: 1, threads: 1);
        }
    }
}
