using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Harmonic;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Prepares the dynamical matrix, with the dipole correction if there are Born charges in memory.</summary>
/// <param name="scaleOption">The option that multiplies every frequency; phonopy's unless another is given.</param>
internal sealed class BuildDynamicalMatrix(Option<double>? scaleOption = null)
    : Step(
        "dynamical-matrix",
        [typeof(HarmonicConstants), typeof(CalculatorUnits), Slots.PrimitiveSymmetryKey],
        [typeof(DynamicalMatrix)]
    )
{
    /// <summary>The step with phono3py's name for the scale.</summary>
    public static BuildDynamicalMatrix ForScattering => new(Phonon3Options.FrequencyScale);

    public override IReadOnlyList<Datum> MayUse => [typeof(BornCharges), typeof(CellSource)];

    protected override void Run(StepContext run)
    {
        var constants = run.Get<HarmonicConstants>();
        run.JudgeForces(constants);
        var born = run.Find<BornCharges>();
        if (born is not null && run.Settings.Is(CellOptions.Symmetry, fallback: true))
            born = born.Symmetrise(SymmetryOfCharges(run, constants.Cells));

        var method = born is null ? NacMethod.GonzeLee : ReadBorn.Method(run);
        run.Set(run.Hooks.Value("dynamical-matrix", new DynamicalMatrix(constants, born, method, Scale(run))));
        if (born is not null)
            run.Say($"The dipole correction is {(method == NacMethod.Wang ? "Wang's" : "Gonze and Lee's")}.");
    }

    // Isotopes lower the symmetry of the modes, but not that of the electrons, which give the charges.
    private static CrystalSymmetry SymmetryOfCharges(StepContext run, CellSet cells)
    {
        var atoms = cells.Primitive.Atoms;
        bool hasIsotopes = atoms.Any(atom =>
            atoms.Any(other => other.Element == atom.Element && other.Mass != atom.Mass)
        );
        return hasIsotopes
            ? CrystalSymmetry.Find(cells.Primitive, cells.Tolerance, ignoreMasses: true)
            : run.PrimitiveSymmetry();
    }

    private double Scale(StepContext run)
    {
        double ofFactor = run.Settings.Maybe(ModeFlags.Factor) / run.Get<CalculatorUnits>().FrequencyFactor ?? 1;
        return ofFactor * run.Settings.Get(scaleOption ?? ModeFlags.Scale, 1);
    }
}
