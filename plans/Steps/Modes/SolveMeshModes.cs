using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Harmonic;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Solves the harmonic modes on the mesh, and warns of what would spoil the scattering.</summary>
internal sealed class SolveMeshModes()
    : Step(
        "scattering-mesh",
        [typeof(DynamicalMatrix), typeof(CellSet), typeof(CalculatorUnits), Slots.PrimitiveSymmetryKey],
        [typeof(ScatteringMesh)]
    )
{
    // In THz. Rounding leaves the acoustic modes at Γ nearer to zero than this.
    private const double UsualCutoff = 0.01;

    /// <summary>Only the rotations that fc3 has reduce the mesh. Without it, those of its supercell do.</summary>
    public override IReadOnlyList<Datum> MayUse => [typeof(CubicConstants)];

    public override void RequireSettings(Settings settings) => ScatteringInputs.RequireMesh(settings);

    protected override void Run(StepContext run)
    {
        var dynamics = run.Get<DynamicalMatrix>();
        var options = new ScatteringOptions
        {
            Cutoff = run.Settings.Get(MeshOptions.CutoffFrequency, UsualCutoff),
            GammaDirection = dynamics.Born is null ? null : run.Settings.Maybe(NacOptions.Direction),
            ReduceTriplets = run.Settings.Is(MeshOptions.Symmetry, fallback: true),
            ReducePoints = run.Settings.Is(Phonon3Options.Stars, fallback: true),
        };
        var symmetry = run.PrimitiveSymmetry();
        var ofCubic = run.Find<CubicConstants>() is { } cubic
            ? ScatteringSymmetry.OfCubic(symmetry, cubic)
            : ScatteringSymmetry.OfShape(symmetry.Rotations, run.Get<CellSet>());
        var mesh = run.Set(new ScatteringMesh(dynamics, run.ScatteringGrid(), symmetry, options, ofCubic));

        run.NoteGeneralised(mesh.Reduced.Grid);
        if (options.ReducePoints)
            run.NoteFewerRotations(mesh.Reduced, symmetry);
        Describe(run, mesh);
        WarnOfImaginaryModes(run, mesh);
        WarnOfAcousticModes(run, mesh);
        run.Record("points", () => mesh.Points.Length);
        run.Record("highest-frequency", () => mesh.HighestFrequency);
    }

    private static void Describe(StepContext run, ScatteringMesh mesh)
    {
        var (x, y, z) = mesh.Divisions;
        run.Say(
            $"Mesh {x}×{y}×{z}: {mesh.Points.Length} irreducible points, {mesh.Bands} bands, "
                + $"up to {mesh.HighestFrequency:F3} THz."
        );
        if (!mesh.Reduced.KeepsAllSymmetry)
            run.Warn(
                "the mesh breaks the crystal's symmetry, and so will the results. "
                    + "Give equivalent axes the same divisions, or give --mesh a length."
            );
    }

    private static void WarnOfImaginaryModes(StepContext run, ScatteringMesh mesh)
    {
        double threshold = -Math.Max(mesh.Options.Cutoff, UsualCutoff);
        int count = 0;
        double lowest = 0;
        foreach (int point in mesh.Grid.Irreducible)
        {
            foreach (double frequency in mesh.Modes.Frequencies(point))
            {
                if (frequency < threshold)
                    count++;
                lowest = Math.Min(lowest, frequency);
            }
        }

        if (count > 0)
            run.Warn(
                $"{count} irreducible modes are imaginary, down to {-lowest:F3}i THz. "
                    + "They are left out, and the results are not those of a stable crystal."
            );
    }

    private static void WarnOfAcousticModes(StepContext run, ScatteringMesh mesh)
    {
        double[] atGamma = mesh.Modes.Frequencies(0).ToArray();
        double highestAcoustic = atGamma.OrderBy(Math.Abs).Take(3).Max();
        if (highestAcoustic > mesh.Options.Cutoff)
            run.Warn(
                $"an acoustic mode at Γ is at {highestAcoustic:G3} THz, above the cutoff, "
                    + "and will scatter far too much. Symmetrise fc2, or raise --cutoff-freq."
            );
    }
}
