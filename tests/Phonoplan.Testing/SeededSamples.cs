using CsCheck;

namespace Phonoplan.Testing;

/// <summary>Checks a property on the same samples in every run. CsCheck's own seed fixes only the first of them.</summary>
public static class SeededSamples
{
    public static void ForSeeded<T>(this Gen<T> samples, Action<T> check, int count)
    {
        var random = new PCG(1, 1);
        for (int i = 0; i < count; i++)
            check(samples.Generate(random, null, out _));
    }

    public static void ForSeeded<T1, T2>(this Gen<(T1, T2)> samples, Action<T1, T2> check, int count) =>
        samples.ForSeeded(sample => check(sample.Item1, sample.Item2), count);

    public static void ForSeeded<T1, T2, T3>(this Gen<(T1, T2, T3)> samples, Action<T1, T2, T3> check, int count) =>
        samples.ForSeeded(sample => check(sample.Item1, sample.Item2, sample.Item3), count);
}
