using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Lays out a mesh and reduces it by symmetry. Its modes are found when a property or the mesh file needs them.</summary>
internal sealed class LayOutMesh()
    : Step("mesh", [typeof(DynamicalMatrix), typeof(CalculatorUnits), Slots.PrimitiveSymmetryKey], [typeof(PhononMesh)])
{
    private const double DefaultLength = 50,
        MostModesWrittenUnasked = 2e7;

    public override ImmutableArray<OptionGroup> Options => [ModeFlags.MeshGroup];

    public override bool IsAskedFor(Settings settings) => settings.Has(MeshOptions.Mesh);

    /// <summary>The grid that the mesh options describe. <paramref name="length"/> is Å in the calculator's unit.</summary>
    public static QGrid Grid(Settings settings, CellSet cells, CrystalSymmetry symmetry, double length)
    {
        var (lattice, shift, choice) = (
            cells.Primitive.Lattice,
            settings.Get(MeshOptions.Shift, default),
            settings.Get(MeshOptions.Mesh, new(Length: DefaultLength))
        );
        bool onGamma = settings.Is(MeshOptions.GammaCentre);
        return choice switch
        {
            { Divisions: { } divisions } => onGamma
                ? QGrid.GammaCentred(lattice, divisions, shift)
                : QGrid.MonkhorstPack(lattice, divisions, shift),
            { Matrix: { } matrix } => QGrid.Generalised(lattice, matrix, shift),
            _ => QGrid.ByLength(
                lattice,
                length * choice.Length!.Value,
                symmetry.Rotations,
                SpaceGroup.Find(cells.Primitive, cells.Tolerance).ConventionalMatrix.Round(),
                shift
            ),
        };
    }

    /// <summary>Says why a mesh has more irreducible points than the crystal's symmetry would leave.</summary>
    public static string FewerRotations(int count, CrystalSymmetry symmetry) =>
        $"the force constants have {count} of the crystal's {symmetry.Rotations.Length} rotations, and only those "
        + "reduce the mesh. A supercell of lower symmetry does this, as do constants or Born charges that were not "
        + "symmetrised.";

    protected override void Run(StepContext run)
    {
        var (dynamical, units, settings) = (run.Get<DynamicalMatrix>(), run.Get<CalculatorUnits>(), run.Settings);
        var grid = Grid(settings, dynamical.Constants.Cells, run.PrimitiveSymmetry(), units.Length);
        bool reduces = settings.Is(MeshOptions.Symmetry, fallback: true),
            reverses = settings.Is(MeshOptions.TimeReversal, fallback: true);
        var mesh = run.Set(
            run.Hooks.Value(
                "mesh",
                new PhononMesh(
                    dynamical,
                    grid,
                    reduces ? run.PrimitiveSymmetry() : null,
                    reverses && reduces,
                    WantedModes.Of(run)
                )
                {
                    Progress = run.Progress("Mesh"),
                }
            )
        );

        run.Say(
            $"Mesh {grid.Divisions.X}×{grid.Divisions.Y}×{grid.Divisions.Z}{(grid.Shift == default ? "" : $", shifted by {grid.Shift}")}: "
                + $"{mesh.Points.Count} irreducible points of {grid.Count}."
        );
        if (grid.IsGeneralised && settings.Find(MeshOptions.Mesh)?.Matrix is null)
            run.Notice(
                $"a plain mesh of this length would break the symmetry, so the generalised grid with the matrix {grid.Matrix} is used."
            );
        else if (!mesh.Points.KeepsAllSymmetry)
            run.Notice(
                "this mesh has less symmetry than the crystal. One through Γ (--gc) with equal divisions on equivalent axes, or a length, keeps it all."
            );

        if (reduces && mesh.Points.Offered.Length < run.PrimitiveSymmetry().Rotations.Length)
            run.Notice(FewerRotations(mesh.Points.Offered.Length, run.PrimitiveSymmetry()));

        bool? writes = settings.Maybe(ModeFlags.WriteMesh);
        if (writes is null && (double)mesh.Points.Count * dynamical.BandCount > MostModesWrittenUnasked)
            run.Notice(
                "the mesh file would take gigabytes, so it is not written. WRITE_MESH = .TRUE. writes it all the same."
            );
        else if (writes != false && ModeFlags.WantsHdf5(settings, ModeFlags.MeshFormat))
            run.Write("mesh.hdf5", stream => MeshFile.WriteHdf5(stream, mesh, units));
        else if (writes != false)
            run.Write("mesh.yaml", stream => MeshFile.Write(stream, mesh, units));
        run.Record("irreducible_points", () => mesh.Points.Count);
    }
}
