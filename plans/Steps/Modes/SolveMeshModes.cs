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
        [typeof(CellSet), typeof(HarmonicConstants), Slots.PrimitiveSymmetryKey],
        [typeof(ScatteringMesh)]
    )
{
    public override IReadOnlyList<Datum> MayUse =>
        [typeof(BornCharges), typeof(CubicConstants), typeof(CellSource), typeof(CalculatorUnits)];

    public override void RequireSettings(Settings settings) => ScatteringInputs.RequireMesh(settings);

    protected override void Run(StepContext run)
    {
        var options = new ScatteringOptions
        {
            Cutoff = run.Settings.Get(MeshOptions.CutoffFrequency, 0.01),
            GammaDirection = run.Find<BornCharges>() is null ? null : run.Settings.Maybe(NacOptions.Direction),
            ReduceTriplets = run.Settings.Is(MeshOptions.Symmetry, true),
            ReducePoints = run.Settings.Is(Phonon3Options.Stars, true),
        };
        var symmetry = run.PrimitiveSymmetry();
        var ofCubic = run.Find<CubicConstants>() is { } cubic
            ? ScatteringSymmetry.OfCubic(symmetry, cubic)
            : ScatteringSymmetry.OfShape(symmetry.Rotations, run.Get<CellSet>());
        var mesh = run.Set(new ScatteringMesh(run.Dynamics(), run.Grid(), symmetry, options, ofCubic));
        if (options.ReducePoints && mesh.Reduced.Offered.Length < symmetry.Rotations.Length)
            run.Notice(LayOutMesh.FewerRotations(mesh.Reduced.Offered.Length, symmetry));
        var (x, y, z) = mesh.Divisions;
        run.Say(
            $"Mesh {x}×{y}×{z}: {mesh.Points.Length} irreducible points, {mesh.Bands} bands, up to {mesh.HighestFrequency:F3} THz."
        );
        run.Record("points", () => mesh.Points.Length);
        run.Record("highest-frequency", () => mesh.HighestFrequency);
        if (!mesh.Reduced.KeepsAllSymmetry)
            run.Warn(
                "the mesh breaks the crystal's symmetry, and so will the results. Give equivalent axes the same divisions, or give --mesh a length."
            );

        var (imaginary, lowest) = (0, 0.0);
        foreach (int point in mesh.Grid.Irreducible)
        foreach (double frequency in mesh.Modes.Frequencies(point))
            if (frequency < -Math.Max(options.Cutoff, 0.01))
                (imaginary, lowest) = (imaginary + 1, Math.Min(lowest, frequency));
        if (imaginary > 0)
            run.Warn(
                $"{imaginary} irreducible modes are imaginary, down to {-lowest:F3}i THz. They are left out, and the results are not those of a "
                    + "stable crystal."
            );
        double acoustic = mesh.Modes.Frequencies(0).ToArray().OrderBy(Math.Abs).Take(3).Max();
        if (acoustic > options.Cutoff)
            run.Warn(
                $"an acoustic mode at Γ is at {acoustic:G3} THz, above the cutoff, and will scatter far too much. Symmetrise fc2, or raise --cutoff-freq."
            );
    }
}
