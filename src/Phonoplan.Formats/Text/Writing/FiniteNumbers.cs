using System.Runtime.CompilerServices;

namespace Phonoplan.Formats.Text;

/// <summary>Keeps NaN and infinity out of results. Text and HDF5 output pass every number through here.</summary>
internal static class FiniteNumbers
{
    /// <summary>Refuses a dataset with a value that is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Require(string dataset, ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!double.IsFinite(value))
                throw Refusal($"a value of '{dataset}'");
        }
    }

    public static RefusalException Refusal(string what = "a result") =>
        new(
            $"{what} is not a finite number, so it is not written.",
            "look for a factor, parameter, mass or force that is absurdly large or small."
        );
}
