using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Plans.Steps;

/// <summary>Trains on growing sets, and takes each potential through the steps of phonon3 to its κ.</summary>
/// <param name="conduct">Takes a memory with cells and a source of forces to the conductivity.</param>
internal sealed class FollowConvergence(Func<Memory, Memory> conduct)
    : Step("convergence", [typeof(CellSource), typeof(CellSet), Slots.PhononCellsKey], [typeof(ConvergenceTable)])
{
    private const int UsualSteps = 5;

    public static readonly Option<int[]> Sizes = Option.Numbers(
        "--sizes",
        "N…",
        "The numbers of training supercells (default: up to five even steps to all of them).",
        text => text.Integers()
    );

    public override IReadOnlyList<Datum> MayUse => [Slots.TrainingData, typeof(Phono3pyFile)];

    public override IReadOnlyList<Datum> MayGive => [typeof(DisplacementSeed)];

    public override ImmutableArray<OptionGroup> Options => [new("Training", [Sizes])];

    protected override void Run(StepContext run)
    {
        var (model, data) = ObtainPotential.TrainingInput(run);
        var usual = Enumerable
            .Range(1, UsualSteps)
            .Select(step => Math.Max(2, data.Training.Length * step / UsualSteps));
        ImmutableArray<int> sizes = [.. (run.Settings.Find(Sizes) ?? usual).Distinct().Order()];
        var results = PolynomialTraining.TrainOnGrowingSets(model, data, sizes, run.Progress("Training"));

        // One seed for all sizes, so that only the potential differs between them.
        if (run.Settings.Has(DisplaceOptions.Random))
            DisplacementSeed.Choose(run);

        run.Say(
            $"Errors on {data.Test.Length} test supercells, and the conductivity in W/(m·K):\n"
                + ConvergenceTable.Heading
        );
        var rows = new List<ConvergenceTable.Row>();
        foreach (var result in results)
        {
            var row = RowOf(result, Conduct(run, result));
            foreach (string line in row.Lines)
                run.Print(line);
            rows.Add(row);
            if (row.Size == sizes[^1])
                ObtainPotential.JudgeFit(run, result);
        }

        if (rows is [.., var before, var last])
            run.Say(
                $"From {before.Size} to {last.Size} supercells the conductivity changed "
                    + $"by at most {100 * last.ChangeSince(before):F1}%."
            );
        var table = run.Set(new ConvergenceTable(rows));
        run.WriteText("convergence.yaml", table.Write);
        run.Figure("convergence", table.Draw);
        run.Record("kappa", () => rows.Select(row => row.Kappa).ToArray());
    }

    private static ConvergenceTable.Row RowOf(TrainingResult result, ThermalConductivity conductivity)
    {
        var temperatures = conductivity.Conditions.Temperatures;
        return new(
            result.Training.Data.Length,
            result.RidgeStrength,
            result.Test.EnergyError,
            result.Test.ForceError,
            temperatures,
            [.. temperatures.Select((_, t) => KappaFile.Voigt(conductivity.Kappa(t)))]
        );
    }

    // It runs in a copy of the memory, so that the files and messages of its steps are dropped. Warnings are kept.
    private ThermalConductivity Conduct(StepContext run, TrainingResult result)
    {
        var quiet = run.Job with { Log = new RecordedLog() };
        var start = run.Plan.Memory.Copy().Set(Journal.Empty).Set(quiet);
        var memory = conduct(start.Set<ForceSource>(new PotentialSource(result.Potential)));
        foreach (string warning in memory.Get<Journal>().Warnings)
            run.Warn($"with {result.Training.Data.Length} supercells, {warning}");
        if (memory.Get<Conductivities>().Results is not [var only])
            throw run.Settings.Refuse(Phonon3Options.Sigmas, "takes one width here.", "run once for each.");
        return only;
    }
}
