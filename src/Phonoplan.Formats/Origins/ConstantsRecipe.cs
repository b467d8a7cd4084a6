using Phonoplan.Crystals;

namespace Phonoplan.Formats.Origins;

/// <summary>How a run makes its force constants of one order, and so whether stored ones will do instead.</summary>
/// <param name="Cell">The facts of the supercell. Constants of another one are never used.</param>
/// <param name="Solving">The forces, and the settings that turn them into constants.</param>
/// <param name="Corrections">The settings that act on constants afterwards, and so on stored ones too.</param>
internal sealed record ConstantsRecipe(Origin Cell, Origin Solving, Origin Corrections)
{
    /// <summary>The fact that says what gave the constants, with the values below.</summary>
    public const string Source = "source";

    public const string FromForces = "forces";
    public const string FromPotential = "a potential";
    public const string FromFile = "imported constants";

    /// <summary>The record of constants that are made in this way.</summary>
    public Origin Record => Cell.With(Solving).With(Corrections);

    /// <summary>The facts that every solver depends on: the symmetry that it imposes.</summary>
    public static Origin SymmetryOf(CellSet cells, Phonoplan.Symmetry.CrystalSymmetry symmetry) =>
        Origin
            .Empty.With("atoms in the primitive cell", cells.Primitive.Count)
            .With("number of symmetry operations", symmetry.Operations.Length);

    /// <summary>
    /// The record of stored constants that this run has corrected. They keep the corrections that they had.
    /// </summary>
    public Origin After(Origin? stored)
    {
        var before = stored ?? Cell.With(Source, FromFile);
        var applied = new Origin([.. Corrections.Facts.Where(fact => IsOn(fact.Value))]);
        return Corrections.With(before).With(applied);
    }

    /// <param name="file">The stored constants.</param>
    /// <param name="canRebuild">Whether forces are at hand, and the user does not insist on the file.</param>
    public Verdict Judge(StoredFile file, bool canRebuild)
    {
        var verdict = file.Judge(Record, canRebuild);
        if (verdict.Decision != Decision.Refuse)
            return verdict;

        // The file is all there is. It will do for this cell, and the user is told what else differs.
        var asStored = file.Judge(Cell, canRebuild: false);
        var lasting = new Origin([.. Corrections.Facts.Where(fact => IsOn(file.Origin!.Find(fact.Name)))]);
        string? difference = file.Origin!.DifferenceFrom(Solving.With(lasting));
        return asStored with
        {
            IsTraced = false,
            Remark = difference is null ? null : $"is used as it was stored, although {difference}",
        };
    }

    private static bool IsOn(string? value) => value is not (null or "none" or "off");
}
