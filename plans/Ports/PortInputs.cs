using System.Text.Json;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Ports;

/// <summary>The two files that tell another code what a step starts from and what it is asked for.</summary>
internal static class PortInputs
{
    public const string StateName = "input.yaml";
    public const string RequestName = "request.json";

    private const int Version = 1;
    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true };

    /// <param name="step">The step's name.</param>
    /// <param name="before">The reference's results so far.</param>
    /// <param name="after">
    /// The memory after Phonoplan's own step, which shows what the parameters and their defaults came to.
    /// </param>
    /// <param name="settings">The step's parameters.</param>
    public static ImmutableArray<TaskFile> For(string step, Memory before, Memory after, Settings settings)
    {
        using var state = new MemoryStream();
        if (before.Find<CellSet>() is null)
            WriteUnitCell(state, after);
        else
            State(before).Write(state);
        return
        [
            new(StateName, state.ToArray()),
            new(RequestName, JsonSerializer.Serialize(Request(step, after, settings), Layout)),
        ];
    }

    public static PhonopyDocument Cells(Memory memory) =>
        new(memory.Get<CellSet>()) { Calculator = memory.Get<CellSource>().Calculator };

    private static PhonopyDocument State(Memory memory) =>
        Cells(memory) with
        {
            Displacements = memory.Find<DisplacementSet>(),
            ForceConstants = memory.Find<HarmonicConstants>(),
            FullForceConstants = true,
            Born = memory.Find<DynamicalMatrix>()?.Born,
            NacMethod = memory.Find<DynamicalMatrix>()?.Method == NacMethod.Wang ? "wang" : "gonze",
        };

    private static void WriteUnitCell(Stream stream, Memory memory)
    {
        using var output = new TextOutput(stream);
        var cells = memory.Get<CellSet>();
        CellYaml.WriteMatrix(output, "supercell_matrix", cells.SupercellMatrix);
        output.Line("primitive_matrix:");
        output.Rows("", cells.PrimitiveMatrix);
        output.Line("unit_cell:");
        CellYaml.Write(output, cells.UnitCell, memory.Get<CalculatorUnits>().Length, "  ");
    }

    private static OrderedDictionary<string, object> Request(string step, Memory memory, Settings settings)
    {
        var request = new OrderedDictionary<string, object>();
        void Add(string key, object? value)
        {
            if (value is not null)
                request[key] = value;
        }

        // Looked up in this way, an option that no step reads is still reported as idle.
        bool IsOn(Option<bool> option) => settings.Given.Any(given => given.Option == option && given.Value is true);

        var units = memory.Get<CalculatorUnits>();
        Add("version", Version);
        Add("step", step);
        Add("calculator", memory.Get<CellSource>().Calculator ?? "vasp");
        Add("frequency_factor", units.FrequencyFactor);
        Add("symmetry_tolerance", memory.Get<CellSet>().Tolerance / units.Length);
        if (step == "systematic-displacements")
            Add("amplitude", memory.Get<DisplacementSet>().Cells[0].Moves[0].Vector.Length / units.Length);

        if (memory.Find<Modes>() is { } modes)
            Add("qpoints", PointsOf(modes));
        if (step == "q-points")
            Add("q_direction", settings.Maybe(NacOptions.Direction)?.ToArray());
        if (step == "bands")
            Add("paths", memory.Get<BandStructure>().Panels.Select(panel => PointsOf(panel.Modes)));
        Add("eigenvectors", IsOn(ModeFlags.Eigenvectors));
        Add("group_velocities", IsOn(ModeFlags.Velocities));
        Add("dynamical_matrices", IsOn(ModeFlags.WriteMatrices));

        if (memory.Find<PhononMesh>() is { } mesh)
        {
            var (x, y, z) = mesh.Grid.Divisions;
            Add("mesh", new[] { x, y, z });
            Add("mesh_shift", mesh.Grid.Shift.ToArray());
            Add("mesh_symmetry", mesh.Symmetry is not null);
        }

        var dos = memory.Find<DensityOfStates>(step == "projected-dos" ? DrawPhonons.Projected : null);
        Add("frequencies", dos?.Frequencies);
        Add("sigma", dos?.Width);
        if (step.StartsWith("thermal-", StringComparison.Ordinal))
            Add("temperatures", MeshOptions.Temperatures(settings));
        Add(
            "parameters",
            settings.Given.ToDictionary(given => given.Option.Name.TrimStart('-'), given => given.Text.Value)
        );
        return request;
    }

    private static IEnumerable<double[]> PointsOf(Modes modes) => modes.QPoints.Select(q => q.ToArray());
}
