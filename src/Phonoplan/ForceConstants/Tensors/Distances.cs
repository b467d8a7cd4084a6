namespace Phonoplan.ForceConstants;

/// <summary>Checks the amplitudes and cutoffs that a caller gives.</summary>
internal static class Distances
{
    public static void RequirePositive(double length, string name)
    {
        if (!(length > 0 && double.IsFinite(length)))
            throw new RefusalException(
                FormattableString.Invariant($"the {name} is {length}."),
                "give a length above zero."
            );
    }
}
