using Phonoplan.Harmonic;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>What both workflows say of a mesh that is not what the user may expect.</summary>
internal static class MeshNotices
{
    /// <summary>Says so if a mesh length gave a generalised grid that was not asked for.</summary>
    public static void NoteGeneralised(this StepContext run, QGrid grid)
    {
        bool isAskedFor =
            run.Settings.Find(MeshOptions.Mesh)?.Matrix is not null
            || run.Settings.Has(Phonon3Options.GridMatrix)
            || run.Settings.Is(Phonon3Options.Generalised);
        if (grid.IsGeneralised && !isAskedFor)
            run.Notice(
                "a plain mesh of this length would break the symmetry, "
                    + $"so the generalised grid with the matrix {grid.Matrix} is used."
            );
    }

    /// <summary>Says why, if a mesh has more irreducible points than the crystal's symmetry leaves.</summary>
    public static void NoteFewerRotations(this StepContext run, ReducedGrid points, CrystalSymmetry symmetry)
    {
        if (points.Offered.Length < symmetry.Rotations.Length)
            run.Notice(
                $"the force constants have {points.Offered.Length} of the crystal's {symmetry.Rotations.Length} "
                    + "rotations, and only those reduce the mesh. A supercell of lower symmetry does this, "
                    + "as do constants or Born charges that were not symmetrised."
            );
    }
}
