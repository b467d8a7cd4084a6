using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Origins;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Finds fc2 and fc3 from the forces in memory. Unless the settings choose, pairs of displacements get finite
/// differences, and random ones a fit.
/// </summary>
internal sealed class ThirdOrderSolver
{
    // In eV/Å³. In a small supercell symmetry may leave no third order at all, and then there is only rounding.
    private const double ZeroCubic = 1e-8;

    // Of the largest constant. Converged forces need far less symmetrising.
    private const double SuspectChange = 0.1;

    private readonly StepContext run;
    private readonly CellSet cells;
    private readonly ThirdOrderData data;
    private readonly bool hasPhononSupercell;
    private readonly Solver harmonicSolver;
    private readonly Solver cubicSolver;
    private readonly double? harmonicCutoff;
    private readonly double? cubicCutoff;
    private FitResult? jointFit;

    /// <param name="run">The run.</param>
    /// <param name="forced">A solver for both orders that overrides the settings.</param>
    public ThirdOrderSolver(StepContext run, Solver? forced = null)
    {
        this.run = run;
        cells = run.Get<CellSet>();
        data = run.Get<ThirdOrderData>();
        hasPhononSupercell = BuildPhononCells.Separate(run) is not null;

        var chosen = forced is null ? ThirdOrderOptions.ChosenSolvers(run.Settings) : null;
        var usualOfCubic = data.Cubic?.HasPairs() == false ? Solver.Fit : Solver.Differences;
        var usualOfHarmonic = data.Phonon?.IsSystematic == false ? Solver.Fit : usualOfCubic;
        cubicSolver = forced ?? chosen?.Cubic ?? usualOfCubic;
        harmonicSolver = forced ?? chosen?.Harmonic ?? usualOfHarmonic;

        // As in phono3py, a cutoff that names no order leaves fc2 whole, unless fc2 has a fit of its own.
        var cutoffs = run.Settings.Find(ThirdOrderOptions.FitCutoffs);
        bool cutsHarmonic = cutoffs is { IsSplit: true } || (hasPhononSupercell && harmonicSolver == Solver.Fit);
        harmonicCutoff = cutsHarmonic ? cutoffs?.Harmonic : null;
        cubicCutoff = cutoffs?.Cubic ?? data.Cutoff;
    }

    /// <summary>What a step needs in order to solve for either order.</summary>
    public static Datum[] Needs => [.. ThirdOrderRecipe.Needs, ThirdOrderData.WithForces];

    private bool IsOneFit => !hasPhononSupercell && cubicSolver == Solver.Fit && harmonicSolver == Solver.Fit;

    private bool Symmetrises => run.Settings.Is(ConstantsOptions.Symmetrise, fallback: true);

    public HarmonicConstants Harmonic()
    {
        if (IsOneFit)
            return run.Hooks.Value("fc2", JointFit().Harmonic);
        var set = hasPhononSupercell
            ? WithForces(data.Phonon, "fc2", ParameterFiles.PhononForces, "--cf2")
            : MainForces("fc2");
        string? path = hasPhononSupercell ? data.Origins.Phonon : data.Origins.Cubic;
        return run.Hooks.Value("fc2", Blaming(path, () => HarmonicAlone(set)));
    }

    public CubicConstants Cubic()
    {
        RequireEverySupercell();
        var cubic = cubicSolver == Solver.Fit ? JointFit().Cubic! : Blaming(data.Origins.Cubic, CubicByDifferences);
        return run.Hooks.Value("fc3", cubic);
    }

    // A refusal names the file of the forces, if they came from one.
    private static T Blaming<T>(string? path, Func<T> solve) =>
        path is null ? solve() : InputException.Blame(path, 0, solve);

    // The third order cannot be fitted without the second, even where that one is taken from elsewhere.
    private FitResult JointFit()
    {
        FitResult Fit() =>
            ForceConstantFit.HarmonicAndCubic(
                cells,
                run.SupercellSymmetry(),
                MainForces("fc3"),
                cubicCutoff,
                IsOneFit ? harmonicCutoff : null
            );
        return jointFit ??= Blaming(data.Origins.Cubic, () => run.Fitted("fc2 and fc3", Fit()));
    }

    private HarmonicConstants HarmonicAlone(DisplacementSet set)
    {
        var phononCells = run.PhononCells();
        var symmetry = run.PhononSymmetry();
        if (harmonicSolver == Solver.Fit)
            return run.Fitted("fc2", ForceConstantFit.Harmonic(phononCells, symmetry, set, harmonicCutoff)).Harmonic;
        if (harmonicCutoff is not null)
            throw run.Settings.Refuse(
                ThirdOrderOptions.FitCutoffs,
                "gives a cutoff to fc2, which is not fitted.",
                "add --fc-calc symfc."
            );
        var raw = FiniteDifferences.Harmonic(phononCells, symmetry, set);
        return Symmetrises ? run.Symmetrised(raw, raw.Symmetrise()) : raw;
    }

    private CubicConstants CubicByDifferences()
    {
        var set = MainForces("fc3");
        run.Warn(Amplitudes.Of(set, order: 3));
        var raw = FiniteDifferences.Cubic(cells, run.SupercellSymmetry(), set, cubicCutoff);
        if (!Symmetrises)
        {
            run.Say($"Drift of fc3: {raw.Drift():G3} eV/Å³. It is not symmetrised.");
            return raw;
        }

        bool staysWithinCutoff = cubicCutoff is not null && run.Settings.Is(ThirdOrderOptions.Project);
        var symmetric = staysWithinCutoff ? raw.Project(run.SupercellSymmetry(), cubicCutoff) : raw.Symmetrise();
        ReportSymmetrising(raw, symmetric);
        return symmetric;
    }

    private void ReportSymmetrising(CubicConstants raw, CubicConstants symmetric)
    {
        var report = Symmetrisation.Compare(raw, symmetric);
        bool isZero = report.LargestConstant <= ZeroCubic;
        double share = isZero ? 0 : report.LargestChange / report.LargestConstant;
        run.Say(
            $"Drift of fc3: {report.DriftBefore:G3} eV/Å³. Symmetrising changed it "
                + $"by at most {report.LargestChange:G3} eV/Å³ ({100 * share:G2}% of the largest)."
        );
        if (share > SuspectChange)
            run.Warn(
                $"symmetrising changed fc3 by {100 * share:F0}% of its largest value. "
                    + "Check that the forces are converged and in the order of the displacements."
            );
        if (isZero)
            run.Warn("fc3 is zero, so no phonon scatters another. If symmetry makes it so, use a larger supercell.");
    }

    private DisplacementSet MainForces(string order) =>
        WithForces(data.Needed(cells), order, ParameterFiles.CubicForces, "--cf3");

    private DisplacementSet WithForces(DisplacementSet? set, string order, string forcesName, string collectingFlag)
    {
        if (set is not null && set.Cells.Any(cell => !cell.Forces.IsEmpty))
            return set;
        string cause = set is null
            ? $"this file holds no displacements for {order}, and no {order}.hdf5 is read."
            : $"there are no forces for {order}: none in this file, and no {forcesName} in the folder.";
        throw new InputException(
            run.Find<CellSource>()?.Path ?? run.Job.PathOf(forcesName),
            0,
            cause,
            $"compute the supercells of phonoplan init3 -d, collect their forces with init3 {collectingFlag}, "
                + $"and use its {ParameterFiles.ThirdOrderDisplacements}."
        );
    }

    private void RequireEverySupercell()
    {
        if (data is not { Cubic: { } set, Origins.Cubic: { } path })
            return;
        foreach (int index in set.IndicesWithin(cells, data.Cutoff))
        {
            if (set.Cells[index].Forces.IsEmpty)
                throw ForceRecord.Lacking(path, index);
        }
    }
}
