using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harness;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Ports;

/// <summary>A step of the phonon graph that another code can take over, and the file in which it answers.</summary>
/// <param name="File">The answer's name.</param>
internal sealed record PortStep(string File)
{
    private static readonly PortStep Cells = new(ParameterFiles.Summary)
    {
        IsCompared = name => name.Split('.')[0] is "primitive_cell" or "supercell",
        Write = (stream, memory) => PortInputs.Cells(memory).Write(stream),
        // The forces and force constants that follow are numbered by Phonoplan's supercell.
        Adopt = (path, memory) => Parameters(path, memory).RequireSameSupercell(memory.Get<CellSet>()),
    };

    private static readonly PortStep Displacements = new(ParameterFiles.Displacements)
    {
        IsCompared = name => name is "displacements.atom" or "displacements.displacement",
        Write = (stream, memory) =>
            (PortInputs.Cells(memory) with { Displacements = memory.Get<DisplacementSet>() }).Write(stream),
        Adopt = (path, memory) => memory.Set(Parameters(path, memory).Displacements ?? memory.Get<DisplacementSet>()),
    };

    private static readonly PortStep Constants = new(ReadConstants.TextName)
    {
        Write = (stream, memory) =>
            ForceConstantsFile.Write(stream, memory.Get<HarmonicConstants>(), units: memory.Get<CalculatorUnits>()),
        Adopt = (path, memory) =>
            memory.Set(ForceConstantsFile.Read(path, memory.Get<CellSet>(), memory.Get<CalculatorUnits>())),
    };

    public static IReadOnlyDictionary<string, PortStep> All { get; } =
        new OrderedDictionary<string, PortStep>
        {
            ["build-cells"] = Cells,
            ["systematic-displacements"] = Displacements,
            ["finite-differences"] = Constants,
            ["fit"] = Constants,
            ["symmetrise"] = Constants,
            ["symmetry-projector"] = Constants,
            ["space-group-average"] = Constants,
            ["cutoff-radius"] = Constants,
            ["q-points"] = new("qpoints.yaml"),
            ["bands"] = new("band.yaml"),
            ["mesh"] = new("mesh.yaml"),
            ["full-mesh"] = new("mesh.yaml"),
            ["total-dos"] = new("total_dos.dat"),
            ["smeared-dos"] = new("total_dos.dat"),
            ["projected-dos"] = new("projected_dos.dat"),
            ["thermal-properties"] = new("thermal_properties.yaml"),
            ["thermal-displacements"] = new("thermal_displacements.yaml"),
        };

    /// <summary>Picks the quantities of the file that this step makes; null for all.</summary>
    public Func<string, bool>? IsCompared { get; private init; }

    /// <summary>Puts the answer in a file into memory, for the steps that follow.</summary>
    public Action<string, Memory> Adopt { get; private init; } = (_, _) => { };

    private Action<Stream, Memory>? Write { get; init; }

    /// <summary>Writes Phonoplan's own answer, from the memory that the step has left.</summary>
    public Action<Stream> OwnAnswer(Memory memory)
    {
        if (Write is { } write)
            return stream => write(stream, memory);
        if (memory.Find<Journal>()?.Outputs.FirstOrDefault(staged => staged.Name == File) is not { } file)
            throw new RefusalException(
                $"with these parameters the step writes no {File}.",
                "remove the parameter that changes its format or turns it off."
            );
        return file.Write;
    }

    private static PhonopyFile Parameters(string path, Memory memory) =>
        PhonopyFile.Read(path, memory.Get<CellSource>().Calculator);
}
