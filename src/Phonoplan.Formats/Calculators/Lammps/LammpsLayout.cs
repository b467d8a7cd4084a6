namespace Phonoplan.Formats.Calculators;

/// <summary>What a LAMMPS data file states beyond its crystal, and passes on to supercells.</summary>
/// <param name="Units">The unit style, if the file states one.</param>
/// <param name="Style">The atom style.</param>
/// <param name="Sites">The columns of each atom.</param>
internal sealed record LammpsLayout(LammpsUnits? Units, LammpsAtomStyle Style, ImmutableArray<LammpsSite> Sites);

/// <summary>An atom's type, from 0, its molecule, and its charge in the file's unit.</summary>
internal sealed record LammpsSite(int Type, int Molecule, double Charge);

internal static class LammpsStructureFile
{
    extension(StructureFile file)
    {
        /// <summary>The styles and columns of a LAMMPS data file; null for the file of another program.</summary>
        public LammpsLayout? Lammps => file.Layout as LammpsLayout;
    }
}
