using Phonoplan.Crystals;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Steps;

/// <summary>Forces and constants that stay in a folder when it gets the displacements of a new cell.</summary>
/// <remarks>Of files without a record, this is the last moment at which their cell is known.</remarks>
internal static class Leftovers
{
    /// <param name="run">A run that is about to replace a file of displacements.</param>
    /// <param name="displacements">The name of that file.</param>
    /// <param name="names">The files that follow from it.</param>
    public static void WarnOfLeftovers(this StepContext run, string displacements, params string[] names)
    {
        string[] left = Array.FindAll(names, name => InputFile.Find(run.Job.OutputPathOf(name)) is not null);
        if (left.Length == 0 || EarlierSupercell(run.Job.OutputPathOf(displacements)) is not { } earlier)
            return;
        if (Origin.Of(earlier).DifferenceFrom(Origin.Of(run.Get<CellSet>().Supercell)) is { } difference)
            run.Warn(
                $"the folder still holds {string.Join(", ", left)}, from the earlier cell of {displacements}: "
                    + $"{difference}. Replace or remove what belongs to that cell."
            );
    }

    private static Crystal? EarlierSupercell(string path)
    {
        try
        {
            var file = new PhonopyFile(YamlFile.Read(path), withDataset: false);
            return file.SupercellMatrix is { } matrix ? Supercells.Build(file.UnitCell, matrix) : null;
        }
        catch (RefusalException)
        {
            // A file that is missing or damaged tells nothing, and is about to be replaced.
            return null;
        }
    }
}
