using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Lays out a mesh of q-points, reduces it by symmetry and stages the mesh file.</summary>
/// <remarks>
/// It solves no mode. Those of a fine mesh may not fit in memory, so the file and each property ask for them.
/// </remarks>
internal sealed class LayOutMesh()
    : Step("mesh", [typeof(DynamicalMatrix), typeof(CalculatorUnits), Slots.PrimitiveSymmetryKey], [typeof(PhononMesh)])
{
    // A mode takes some fifty bytes of mesh.yaml, so this many take a gigabyte.
    private const double MostModesWrittenUnasked = 2e7;

    public override ImmutableArray<OptionGroup> Options => [ModeFlags.MeshGroup];

    public override bool IsAskedFor(Settings settings) => settings.Has(MeshOptions.Mesh);

    protected override void Run(StepContext run)
    {
        var dynamical = run.Get<DynamicalMatrix>();
        var symmetry = run.PrimitiveSymmetry();
        double unitLength = run.Get<CalculatorUnits>().Length;
        var grid = MeshConvention.Harmonic.Grid(run.Settings, dynamical.Constants.Cells, symmetry, unitLength);
        bool reduces = run.Settings.Is(MeshOptions.Symmetry, fallback: true);
        bool reverses = run.Settings.Is(MeshOptions.TimeReversal, fallback: true);
        var mesh = new PhononMesh(dynamical, grid, reduces ? symmetry : null, reverses && reduces, WantedModes.Of(run))
        {
            Progress = run.Progress("Mesh"),
        };
        mesh = run.Set(run.Hooks.Value("mesh", mesh));

        Describe(run, grid, mesh.Points);
        if (reduces)
            run.NoteFewerRotations(mesh.Points, symmetry);
        Stage(run, mesh, dynamical.BandCount);
        run.Record("irreducible_points", () => mesh.Points.Count);
    }

    private static void Describe(StepContext run, QGrid grid, ReducedGrid points)
    {
        var (x, y, z) = grid.Divisions;
        string shifted = grid.Shift == default ? "" : $", shifted by {grid.Shift}";
        run.Say($"Mesh {x}×{y}×{z}{shifted}: {points.Count} irreducible points of {grid.Count}.");
        run.NoteGeneralised(grid);
        if (!points.KeepsAllSymmetry)
            run.Notice(
                "this mesh has less symmetry than the crystal. "
                    + "One through Γ (--gc) with equal divisions on equivalent axes, or a length, keeps it all."
            );
    }

    private static void Stage(StepContext run, PhononMesh mesh, int bands)
    {
        bool? writes = run.Settings.Maybe(ModeFlags.WriteMesh);
        if (writes == false)
            return;
        var units = run.Get<CalculatorUnits>();
        if (writes is null && (double)mesh.Points.Count * bands > MostModesWrittenUnasked)
            run.Notice(
                "the mesh file would take gigabytes, so it is not written. WRITE_MESH = .TRUE. writes it all the same."
            );
        else if (ModeFlags.WantsHdf5(run.Settings, ModeFlags.MeshFormat))
            run.Write("mesh.hdf5", stream => MeshFile.WriteHdf5(stream, mesh, units));
        else
            run.Write("mesh.yaml", stream => MeshFile.Write(stream, mesh, units));
    }
}
