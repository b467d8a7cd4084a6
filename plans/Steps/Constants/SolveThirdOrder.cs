using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Origins;
using Phonoplan.Harness;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>From forces to whichever of fc2 and fc3 are not yet in memory: finite differences for pairs, and otherwise a fit.</summary>
/// <param name="needsCubic">False when only the second order is wanted.</param>
/// <param name="forced">A solver for both orders that overrides the settings.</param>
internal sealed class SolveThirdOrder(bool needsCubic = true, Solver? forced = null)
    : Step(
        needsCubic ? "solve-fc2-fc3" : "solve-fc2",
        [typeof(CellSet), Slots.SupercellSymmetryKey, BuildPhononCells.CellsKey, ThirdOrderData.WithForces],
        needsCubic ? [typeof(HarmonicConstants), typeof(CubicConstants)] : [typeof(HarmonicConstants)]
    )
{
    public override IReadOnlyList<Datum> MayUse =>
        [
            typeof(CubicConstants),
            typeof(HarmonicConstants),
            typeof(CellSource),
            MemoryKey.Of<CrystalSymmetry>(BuildPhononCells.Slot),
        ];

    protected override void Run(StepContext run)
    {
        bool lacksCubic = needsCubic && run.Find<CubicConstants>() is null,
            lacksHarmonic = run.Find<HarmonicConstants>() is null;
        if (lacksCubic || lacksHarmonic)
            Solve(run, lacksHarmonic, lacksCubic);
        var fc2 = run.Get<HarmonicConstants>();
        run.Record("self_constants", () =>
            fc2.Cells.Representatives.Select(atom => fc2[atom, atom].ToArray()).ToArray()
        );
        if (run.Find<CubicConstants>() is { } fc3)
            run.Record("self_constants_fc3", () =>
                fc3.Cells.Representatives.Select(atom => fc3[atom, atom, atom].ToArray()).ToArray()
            );
    }

    private static T From<T>(string? origin, Func<T> solve) =>
        origin is null ? solve() : InputException.Blame(origin, 0, solve);

    private static DisplacementSet WithForces(
        StepContext run,
        DisplacementSet? set,
        string stored,
        string forces,
        string flag
    ) =>
        set is not null && set.Cells.Any(cell => !cell.Forces.IsEmpty)
            ? set
            : throw new InputException(
                run.Find<CellSource>()?.Path ?? run.Job.PathOf(forces),
                0,
                set is null
                    ? $"this file holds no displacements for {stored[..3]}, and no {stored} is read."
                    : $"there are no forces for {stored[..3]}: none in this file, and no {forces} in the folder.",
                $"compute the supercells of phonoplan init3 -d, collect their forces with init3 {flag}, and use its {SaveThirdOrder.Displacements}."
            );

    private static void RequireEverySupercell(ThirdOrderData data, CellSet cells)
    {
        if (data is not { Cubic: { } set, Origins.Cubic: { } path })
            return;
        foreach (int index in set.IndicesWithin(cells, data.Cutoff))
            if (set.Cells[index].Forces.IsEmpty)
                throw ForceRecord.Lacking(path, index);
    }

    private static CubicConstants CubicByDifferences(StepContext run, DisplacementSet set, double? cutoff)
    {
        run.Warn(Amplitudes.Of(set, order: 3));
        var raw = FiniteDifferences.Cubic(run.Get<CellSet>(), run.SupercellSymmetry(), set, cutoff);
        if (!run.Settings.Is(ConstantsOptions.Symmetrise, fallback: true))
        {
            run.Say($"Drift of fc3: {raw.Drift():G3} eV/Å³. It is not symmetrised.");
            return raw;
        }

        var symmetric =
            cutoff is not null && run.Settings.Is(ThirdOrderOptions.Project)
                ? raw.Project(run.SupercellSymmetry(), cutoff)
                : raw.Symmetrise();
        var report = Symmetrisation.Compare(raw, symmetric);

        // In a small supercell symmetry may leave no third order at all, and then only rounding changes.
        double share = report.LargestConstant > 1e-8 ? report.LargestChange / report.LargestConstant : 0;
        run.Say(
            $"Drift of fc3: {report.DriftBefore:G3} eV/Å³. "
                + $"Symmetrising changed it by at most {report.LargestChange:G3} eV/Å³ ({100 * share:G2}% of the largest)."
        );
        if (share > 0.1)
            run.Warn(
                $"symmetrising changed fc3 by {100 * share:F0}% of its largest value. "
                    + "Check that the forces are converged and in the order of the displacements."
            );
        if (report.LargestConstant <= 1e-8)
            run.Warn("fc3 is zero, so no phonon scatters another. If symmetry makes it so, use a larger supercell.");
        return symmetric;
    }

    private static HarmonicConstants Harmonic(StepContext run, DisplacementSet set, Solver solver, double? cutoff)
    {
        var (cells, symmetry) = (
            run.Get<CellSet>(BuildPhononCells.Slot),
            run.Get<CrystalSymmetry>(BuildPhononCells.Slot)
        );
        if (solver == Solver.Fit)
            return SolveConstants
                .Reported(run, "fc2", ForceConstantFit.Harmonic(cells, symmetry, set, cutoff))
                .Harmonic;
        if (cutoff is not null)
            throw run.Settings.Refuse(
                ThirdOrderOptions.FitCutoffs,
                "gives a cutoff to fc2, which is not fitted.",
                "add --fc-calc symfc."
            );
        var raw = FiniteDifferences.Harmonic(cells, symmetry, set);
        if (!run.Settings.Is(ConstantsOptions.Symmetrise, fallback: true))
            return raw;
        var symmetric = raw.Symmetrise();
        SolveConstants.Report(run, raw, symmetric);
        return symmetric;
    }

    private void Solve(StepContext run, bool lacksHarmonic, bool lacksCubic)
    {
        var (cells, data, isSeparate) = (
            run.Get<CellSet>(),
            run.Get<ThirdOrderData>(),
            BuildPhononCells.Separate(run) is not null
        );
        var chosen = forced is null
            ? ThirdOrderOptions.ChosenSolvers(run.Settings)
            : new(forced, forced, IsSplit: false);
        var cutoffs = run.Settings.Find(ThirdOrderOptions.FitCutoffs);
        var usual = data.Cubic?.HasPairs() == false ? Solver.Fit : Solver.Differences;
        var cubicSolver = chosen?.Cubic ?? usual;
        var harmonicSolver = chosen?.Harmonic ?? (data.Phonon?.IsSystematic == false ? Solver.Fit : usual);
        double? cubicCutoff = cutoffs?.Cubic ?? data.Cutoff;

        // As in phono3py, a cutoff that names no order leaves fc2 whole, unless fc2 has a fit of its own.
        double? harmonicCutoff =
            cutoffs is { IsSplit: true } || (isSeparate && harmonicSolver == Solver.Fit) ? cutoffs?.Harmonic : null;
        bool isOneFit = !isSeparate && cubicSolver == Solver.Fit && harmonicSolver == Solver.Fit;
        bool isJoint = lacksHarmonic && isOneFit;
        if (lacksCubic)
            RequireEverySupercell(data, cells);
        DisplacementSet Main(string stored) =>
            WithForces(run, data.Needed(cells), stored, ReadThirdOrderForces.CubicName, "--cf3");
        if (isJoint || (lacksCubic && cubicSolver == Solver.Fit))
        {
            var fit = From(data.Origins.Cubic, () =>
                SolveConstants.Reported(
                    run,
                    "fc2 and fc3",
                    ForceConstantFit.HarmonicAndCubic(
                        cells,
                        run.SupercellSymmetry(),
                        Main(StoredConstants.CubicName),
                        cubicCutoff,
                        isOneFit ? harmonicCutoff : null
                    )
                )
            );
            if (lacksCubic)
                run.Set(run.Hooks.Value("fc3", fit.Cubic!));
            if (isJoint)
                run.Set(run.Hooks.Value("fc2", fit.Harmonic));
        }
        else if (lacksCubic)
        {
            run.Set(
                run.Hooks.Value(
                    "fc3",
                    From(data.Origins.Cubic, () =>
                        CubicByDifferences(run, Main(StoredConstants.CubicName), cubicCutoff)
                    )
                )
            );
        }

        if (!lacksHarmonic || isJoint)
            return;
        var set = isSeparate
            ? WithForces(run, data.Phonon, StoredConstants.HarmonicName, ReadThirdOrderForces.PhononName, "--cf2")
            : Main(StoredConstants.HarmonicName);
        string? origin = isSeparate ? data.Origins.Phonon : data.Origins.Cubic;
        run.Set(run.Hooks.Value("fc2", From(origin, () => Harmonic(run, set, harmonicSolver, harmonicCutoff))));
    }
}
