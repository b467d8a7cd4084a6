using Phonoplan.Crystals;

namespace Phonoplan.Plans.Steps;

/// <summary>Structures made from the user's cell, in the format of the user's calculator.</summary>
internal static class DerivedStructures
{
    /// <summary>
    /// Stages a structure under the calculator's usual file name with a prefix and suffix, such as MPOSCAR-001.
    /// </summary>
    public static void WriteStructure(this StepContext run, Crystal crystal, string prefix, string suffix = "")
    {
        var source = run.Get<CellSource>();
        var program = source.Program;
        var files = program.WriteStructure(crystal, prefix + program.DefaultCellFile + suffix, source.Structure);
        run.WriteAll([.. files.Select(CalculatorFiles.Staged)]);
    }
}
