using Phonoplan.Crystals;

namespace Phonoplan.Symmetry;

/// <summary>Another space group that a crystal has at a tolerance near the one in use.</summary>
/// <param name="Group">The other group.</param>
/// <param name="Tolerance">A tolerance, in Å, that gives it.</param>
/// <param name="IsHigher">Whether it has more operations than the group in use.</param>
/// <param name="HasOtherCell">Whether its primitive cell has another size.</param>
internal sealed record BorderlineSymmetry(SpaceGroup Group, double Tolerance, bool IsHigher, bool HasOtherCell)
{
    // A cell of six decimals uses up about half of the default tolerance, and is ordinary.
    private const double Tighter = 2.0 / 3;

    // Covers the step from a tolerance in bohr to the same number in Å.
    private const double Wider = 2;

    /// <summary>The group that rounding or noise hides, or else the one left when the tolerance is a little tighter;
    /// null if the group in use is safe from both.</summary>
    public static BorderlineSymmetry? Find(SpaceGroup inUse, double tolerance)
    {
        var crystal = inUse.Operations.Cell.Crystal;
        int order = inUse.Operations.Order;
        PrimitiveGroup? At(double tried, double least) =>
            PrimitiveGroup.FindWidest(crystal, AtomKinds.ForStructures(crystal, tried), tried, least);

        double widest = Math.Max(GeometryTolerances.Forgiving(crystal.Lattice, tolerance), Wider * tolerance);
        var higher = At(Math.Min(widest, PrimitiveGroup.MostTolerance), least: tolerance);
        if (higher is not null && higher.Order > order)
        {
            // A power of ten is easier to type, and the smallest that will do says how large the noise is.
            for (int power = (int)Math.Ceiling(Math.Log10(Wider * tolerance)); Math.Pow(10, power) < widest; power++)
            {
                double round = Math.Pow(10, power);
                if (At(round, least: round) is { } same && same.Order == higher.Order)
                    return Name(same, inUse);
            }

            return Name(higher, inUse);
        }

        var lower = At(Tighter * tolerance, least: Tighter * Tighter * tolerance);
        return lower is not null && lower.Order < order ? Name(lower, inUse) : null;
    }

    private static BorderlineSymmetry? Name(PrimitiveGroup other, SpaceGroup inUse)
    {
        try
        {
            bool hasOtherCell = other.Cell.Sites.Length != inUse.Operations.Cell.Sites.Length;
            return new(new(other), other.Tolerance, other.Order > inUse.Operations.Order, hasOtherCell);
        }
        catch (RefusalException)
        {
            // Operations that fit no space group are no alternative, and must not stop a run that does not use them.
            return null;
        }
    }
}
