using Phonoplan.Crystals;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Calculators;

/// <summary>The file MAGMOM, which gives the moments of a supercell whose own file cannot hold them.</summary>
internal static class Magmom
{
    /// <summary>The MAGMOM line of an INCAR for these atoms; null if none has a moment.</summary>
    public static string? Line(IReadOnlyList<Atom> atoms)
    {
        if (atoms.All(atom => atom.Moment is null))
            return null;
        bool isCollinear = atoms.All(atom => atom.Moment?.IsCollinear ?? true);
        var values = atoms
            .Select(atom => atom.Moment?.Vector ?? default)
            .SelectMany(moment => isCollinear ? [moment.Z] : moment.ToArray());
        return $" MAGMOM = {string.Join(' ', values.Select(TextOutput.Float))}\n";
    }
}
