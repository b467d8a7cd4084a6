using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;

namespace Phonoplan.Formats.Phonopy;

/// <summary>
/// What goes into a phonopy.yaml, phonopy_disp.yaml or phonopy_params.yaml. Parts that are null are left out.
/// </summary>
/// <param name="Cells">The cells.</param>
public sealed record PhonopyDocument(CellSet Cells)
{
    /// <summary>The version of phonopy whose layout the files have.</summary>
    internal const string LayoutVersion = "4.4.0";

    /// <summary>The calculator in whose units the file is written; null stands for VASP's.</summary>
    public string? Calculator { get; init; }

    /// <summary>The displacements, with their forces and energies if they have them.</summary>
    public DisplacementSet? Displacements { get; init; }

    /// <summary>The Born charges of the primitive cell.</summary>
    public BornCharges? Born { get; init; }

    /// <summary>The force constants.</summary>
    public HarmonicConstants? ForceConstants { get; init; }

    /// <summary>Whether force constants are stored with a row for every supercell atom.</summary>
    public bool FullForceConstants { get; init; }

    internal bool WithForces { get; init; } = true;

    /// <summary>The units of LAMMPS's own files. This file is in Å and eV whatever they are.</summary>
    internal LammpsUnits? LammpsUnits { get; init; }

    internal string? NacMethod { get; init; }

    internal int? RandomSeed { get; init; }

    internal (string Symbol, int Number, string Hall)? SpaceGroup { get; init; }

    /// <summary>What the force constants were made from. The default states only their cell.</summary>
    internal Origin? ConstantsRecord { get; init; }

    /// <summary>The settings of the run, for the reader's information.</summary>
    internal ImmutableArray<(string Name, string Value)> Configuration { get; init; } = [];

    /// <summary>Writes a file that phonopy and <see cref="PhonopyFile"/> load.</summary>
    public void Write(Stream stream)
    {
        using var output = new TextOutput(stream);
        var units = CalculatorUnits.Of(Calculator);
        WriteOpening(output, "phonopy");
        if (Born is not null)
            NacYaml.Write(output, Born, Cells.Primitive, units, NacMethod);
        if (Displacements is not null)
            DatasetYaml.Write(output, Displacements, units, WithForces, randomSeed: RandomSeed);
        if (ForceConstants is not null)
            WriteConstants(output, ForceConstants, units);
    }

    /// <summary>The header, units, space group and cells, with which phono3py's files open too.</summary>
    internal void WriteOpening(TextOutput output, string program)
    {
        var units = CalculatorUnits.Of(Calculator);
        output.Line($"{program}:\n  version: \"{LayoutVersion}\"\n  written_by: \"phonoplan {Product.Version}\"");
        // Extended XYZ is in VASP's units, and phonopy refuses a calculator that it does not know.
        string calculatorKey = Calculator == "extxyz" ? "phonoplan_calculator" : "calculator";
        if (Calculator is not null)
            output.Line($"  {calculatorKey}: {CalculatorUnits.CanonicalName(Calculator)}");
        if (LammpsUnits is not null)
            output.Line($"  lammps_units: {LammpsUnits.Name}");
        output.Line($"  frequency_unit_conversion_factor: {units.FrequencyFactor:F6}");
        output.Line($"  symmetry_tolerance: {Cells.Tolerance / units.Length:e5}");
        if (!Configuration.IsEmpty)
            output.Line("  configuration:");
        foreach (var (name, value) in Configuration)
            output.Line($"    {name}: {TextOutput.Quote(value)}");

        output.Line($"\nphysical_unit:\n  atomic_mass: \"AMU\"\n  length: \"{units.LengthName}\"");
        if (WithForces && Displacements is { HasForces: true })
            output.Line($"  force: \"{units.ForceName}\"");
        if (ForceConstants is not null)
            output.Line($"  force_constants: \"{units.ForceConstantsName}\"");
        output.Line();
        if (SpaceGroup is var (symbol, number, hall))
            output.Line(
                $"space_group:\n  type: \"{symbol}\"\n  number: {number}\n  Hall_symbol: {TextOutput.Quote(hall)}\n"
            );
        CellYaml.WriteAll(output, Cells, units.Length);
    }

    private void WriteConstants(TextOutput output, HarmonicConstants constants, CalculatorUnits units)
    {
        var rows = ForceConstantsFile.RowAtoms(Cells, FullForceConstants);
        int atoms = Cells.Supercell.Count;
        var record = ConstantsRecord ?? Origin.Of(Cells.Supercell);
        OriginStore.Write(output, ForceConstantsFile.RecordOfText(record, constants, FullForceConstants, units));
        output.Line();
        string format = rows.Length == atoms ? "full" : "compact";
        output.Line($"force_constants:\n  format: \"{format}\"\n  shape: [ {rows.Length}, {atoms} ]\n  elements:");
        foreach (var (row, i) in rows.Index())
        {
            for (int j = 0; j < atoms; j++)
            {
                output.Line($"  - # ({row + 1}, {j + 1})");
                output.Rows("    ", 1 / units.ForceConstants * constants[i, j], 21);
            }
        }
    }
}
