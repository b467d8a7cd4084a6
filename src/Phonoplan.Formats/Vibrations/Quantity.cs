namespace Phonoplan.Formats.Vibrations;

/// <summary>
/// What the bare numbers of an xyz file or a table stand for. Outputs of Qbox and pw.x say so themselves.
/// </summary>
public enum Quantity
{
    /// <summary>xyz, in Å unless its second line says otherwise.</summary>
    Positions,

    /// <summary>xyz, in Ha/bohr.</summary>
    Forces,

    /// <summary>xyz of velocities or momenta, which are not converted.</summary>
    Motions,

    /// <summary>A table of one column, in Ha.</summary>
    Energies,

    /// <summary>A table with a column for each level, in eV.</summary>
    Levels,
}
