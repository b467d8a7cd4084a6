using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Formats.Origins;

/// <summary>Force constants of either order in any format, read but not yet tied to a crystal.</summary>
/// <param name="File">The file with its record.</param>
/// <param name="Tie">Gives the constants for a set of cells, and the check that they have yet to pass.</param>
internal sealed record OpenedConstants<T>(StoredFile File, Func<CellSet, (T Constants, ConstantsCheck Check)> Tie)
{
    /// <summary>The constants, unless their layout is not that of the cells. The record is not consulted.</summary>
    public T For(CellSet cells)
    {
        var (constants, check) = Tie(cells);
        InputException.Blame(File.Path, 0, check.JudgeLayout);
        return constants;
    }
}
