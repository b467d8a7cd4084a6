using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harness;
using Phonoplan.Plans.Core;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Phonons;

/// <summary>A step from forces to second-order force constants.</summary>
internal abstract class SolveConstants(string name) : Step(name, [typeof(CellSet), Slots.SupercellSymmetryKey, typeof(DisplacementSet)], [typeof(HarmonicConstants)])
{
    /// <summary>Says how far raw constants were from the sum rule, and how much they had to change.</summary>
    public static void Report(StepContext run, HarmonicConstants before, HarmonicConstants after)
    {
        var report = Symmetrisation.Compare(before, after);
        double share = report.LargestConstant > 0 ? report.LargestChange / report.LargestConstant : 0;
        run.Say($"Drift of the force constants: {report.DriftBefore:G3} eV/Å². Symmetrising changed them by at most {report.LargestChange:G3} eV/Å² ({100 * share:G2}% of the largest).");
        if (share > 0.05) run.Warn($"symmetrising changed a force constant by {100 * share:F0}% of the largest. Check that the forces are converged and belong to this crystal.");
    }

    protected sealed override void Run(StepContext run)
    {
        HarmonicConstants Find() => Solve(run, run.Get<CellSet>(), run.SupercellSymmetry(), run.Get<DisplacementSet>());
        var constants = run.Set(run.Hooks.Value("force-constants", run.Find<ForceOrigin>() is { } origin ? InputException.Blame(origin.Path, 0, Find) : Find()));
        run.Record("self_constants", () => constants.Cells.Representatives.Select(atom => constants[atom, atom].ToArray()).ToArray());
    }

    protected abstract HarmonicConstants Solve(StepContext run, CellSet cells, CrystalSymmetry symmetry, DisplacementSet data);
}

/// <summary>Finite differences, not yet symmetrised.</summary>
internal sealed class DifferentiateForces() : SolveConstants("finite-differences")
{
    protected override HarmonicConstants Solve(StepContext run, CellSet cells, CrystalSymmetry symmetry, DisplacementSet data) => data.IsSystematic
        ? FiniteDifferences.Harmonic(cells, symmetry, data)
        : throw new RefusalException("finite differences need supercells in which one atom moves, and in these all do.", "leave out --fc-calc traditional and --no-fc-symmetry.");
}

/// <summary>The least-squares fit among constants that obey the space group, permutation and translation.</summary>
internal sealed class FitConstants() : SolveConstants("fit")
{
    protected override HarmonicConstants Solve(StepContext run, CellSet cells, CrystalSymmetry symmetry, DisplacementSet data)
    {
        double? cutoff = ConstantsOptions.Cutoff(run);
        var fit = ForceConstantFit.Harmonic(cells, symmetry, data, cutoff);
        double misfit = fit.RmsForce > 0 ? fit.RmsResidual / fit.RmsForce : throw new RefusalException("every force is zero.", "collect the forces of the displaced supercells.");
        run.Say($"The fitted force constants give back the forces within {fit.RmsResidual:G3} eV/Å rms ({100 * misfit:G2}%).");
        if (misfit > 0.3) run.Warn($"the fit leaves {100 * misfit:F0}% of the forces unexplained. Check that they belong to this supercell, and that the crystal is relaxed.");
        if (cutoff is null && Raw(cells, symmetry, data) is { } raw) Report(run, raw, fit.Harmonic);
        return fit.Harmonic;
    }

    // Permutation and translation can determine a fit where finite differences fall short.
    private static HarmonicConstants? Raw(CellSet cells, CrystalSymmetry symmetry, DisplacementSet data)
    {
        try
        {
            return data.IsSystematic ? FiniteDifferences.Harmonic(cells, symmetry, data) : null;
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}

/// <summary>A step that replaces the force constants with corrected ones.</summary>
internal sealed class CorrectConstants(string name, Func<StepContext, HarmonicConstants, HarmonicConstants> correct)
    : Step(name, [typeof(HarmonicConstants), Slots.SupercellSymmetryKey], [typeof(HarmonicConstants)])
{
    public static readonly CorrectConstants Symmetrise = new("symmetrise", (run, raw) => Reported(run, raw, raw.Symmetrise()));
    public static readonly CorrectConstants Project = new("symmetry-projector", (run, raw) => Reported(run, raw, raw.Project(run.SupercellSymmetry())));
    public static readonly CorrectConstants SpaceGroupAverage = new("space-group-average", (run, raw) => raw.AverageOverSpaceGroup(run.SupercellSymmetry()));

    public static readonly CorrectConstants CutOff = new(
        "cutoff-radius", (run, raw) => run.Settings.TryGet(ConstantsOptions.CutoffRadius, out double radius) ? raw.CutOff(radius * run.Get<CalculatorUnits>().Length) : raw);

    public static readonly CorrectConstants Unsymmetrised = new("unsymmetrised", (run, raw) =>
    {
        run.Say($"Drift of the force constants: {raw.Drift():G3} eV/Å². They are not symmetrised.");
        return raw;
    });

    public static readonly CorrectConstants RotationalSumRules = new("rotational-sum-rules", (run, raw) =>
    {
        var (bornHuang, huang) = raw.RotationalViolation();
        var corrected = raw.ImposeRotationalSumRules(
            run.SupercellSymmetry(), huang: run.Settings.Find(ConstantsOptions.Rotational) != "born-huang", ConstantsOptions.Cutoff(run));
        run.Say($"The rotational sum rules were broken by {bornHuang:G3} eV/Å (Born-Huang) and {huang:G3} eV (Huang). " +
            $"Imposing them changed the force constants by at most {Symmetrisation.Compare(raw, corrected).LargestChange:G3} eV/Å².");
        return corrected;
    });

    /// <summary>The steps from the files beside a cell to the constants that the settings ask for.</summary>
    public static List<PlanAction> FromFiles(Job job, CellSource source) => ReadConstants.Applies(job, source)
        ? Route(job.Settings, fromStored: true)
        : [new ReadForces(), .. Route(job.Settings, fromStored: false)];

    /// <summary>The steps from forces in memory, or from stored constants, to the constants that the settings ask for.</summary>
    public static List<PlanAction> Route(Settings settings, bool fromStored)
    {
        var (solver, symmetrises) = (settings.Find(ConstantsOptions.Solver), settings.Is(ConstantsOptions.Symmetrise, fallback: true));
        bool fits = !fromStored && (solver is null ? symmetrises : solver == "symfc"), cuts = settings.Has(ConstantsOptions.CutoffRadius);
        List<PlanAction> steps = [fromStored ? new ReadConstants() : fits ? new FitConstants() : new DifferentiateForces()];
        if (cuts) steps.Add(CutOff);
        if (settings.Is(ConstantsOptions.SpaceGroup)) steps.Add(SpaceGroupAverage);
        if (!fits || cuts) steps.Add(!symmetrises ? Unsymmetrised : solver == "traditional" ? Symmetrise : Project);
        if (settings.Has(ConstantsOptions.Rotational)) steps.Add(RotationalSumRules);
        return steps;
    }

    protected override void Run(StepContext run) => run.Set(run.Hooks.Value(Name, correct(run, run.Get<HarmonicConstants>())));

    private static HarmonicConstants Reported(StepContext run, HarmonicConstants before, HarmonicConstants after)
    {
        SolveConstants.Report(run, before, after);
        return after;
    }
}

/// <summary>Stages FORCE_CONSTANTS or force_constants.hdf5.</summary>
internal sealed class WriteConstants() : Step("write-force-constants", [typeof(HarmonicConstants), typeof(CalculatorUnits)], [])
{
    protected override void Run(StepContext run)
    {
        var (constants, units, full) = (run.Get<HarmonicConstants>(), run.Get<CalculatorUnits>(), run.Settings.Is(ConstantsOptions.Full));
        if (ConstantsOptions.WritesHdf5(run.Settings)) run.Write(ReadConstants.Hdf5Name, stream => ForceConstantsFile.WriteHdf5(stream, constants, full, units));
        else run.Write(ReadConstants.TextName, stream => ForceConstantsFile.Write(stream, constants, full, units));
    }
}
