using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Text;
using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plots;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Plans.Steps;

/// <summary>Trains on growing sets, and takes each potential through the steps of phonon3 to a conductivity.</summary>
/// <param name="conduct">Takes a memory with cells and a source of forces to the conductivity.</param>
internal sealed class FollowConvergence(Func<Memory, Memory> conduct)
    : Step("convergence", [typeof(CellSource), typeof(CellSet), BuildPhononCells.CellsKey], [])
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
            $"Errors on {data.Test.Length} test supercells, and the conductivity in W/(m·K):\nsupercells  meV/atom     meV/Å     T (K)        xx        "
                + "yy        zz"
        );
        var rows = new List<Row>();
        foreach (var result in results)
        {
            var conductivity = Conduct(run, result);
            var (temperatures, test) = (conductivity.Conditions.Temperatures, result.Test);
            var row = new Row(
                result.Training.Data.Length,
                result.RidgeStrength,
                test.EnergyError,
                test.ForceError,
                temperatures,
                [.. temperatures.Select((_, t) => KappaFile.Voigt(conductivity.Kappa(t)))]
            );
            foreach (var (kelvin, kappa) in temperatures.Zip(row.Kappa))
                run.Print(
                    $"{row.Size, 10}{1000 * row.EnergyError, 10:F4}{1000 * row.ForceError, 10:F4}{kelvin, 10:F1}{kappa[0], 10:F3}{kappa[1], 10:F3}{kappa[2], 10:F3}"
                );
            rows.Add(row);
            if (row.Size == sizes[^1])
                ObtainPotential.JudgeFit(run, result);
        }

        if (rows is [.., var before, var last])
            run.Say(
                $"From {before.Size} to {last.Size} supercells the conductivity changed by at most {100 * before.Kappa.Zip(last.Kappa, Change).Max():F1}%."
            );
        run.WriteText("convergence.yaml", output => Write(output, rows));
        run.Figure("convergence", () => Draw(rows));
        run.Record("kappa", () => rows.Select(row => row.Kappa).ToArray());
    }

    private static double Change(double[] from, double[] to) =>
        to.Max() > 0 ? from.Zip(to, (a, b) => Math.Abs(a - b)).Max() / to.Max() : 0;

    /// <summary>Runs in a copy of the memory, so that the files and messages of those steps are left behind and only their warnings are kept.</summary>
    private ThermalConductivity Conduct(StepContext run, TrainingResult result)
    {
        var quiet = run.Job with { Log = new RecordedLog() };
        var start = run.Plan.Memory.Copy().Set(Journal.Empty).Set(quiet);
        var memory = conduct(start.Set<ForceSource>(new PotentialSource(result.Potential)));
        foreach (string warning in memory.Get<Journal>().Warnings)
            run.Warn($"with {result.Training.Data.Length} supercells, {warning}");
        return memory.Get<Conductivities>().Results is [var only]
            ? only
            : throw run.Settings.Refuse(Phonon3Options.Sigmas, "takes one width here.", "run once for each.");
    }

    private static void Write(TextOutput output, List<Row> rows)
    {
        output.Line(
            "version: 1\nunits: {temperature: K, test_energy_error: eV/atom, test_force_error: eV/angstrom, kappa: W/m-K}\ntraining_sets:"
        );
        foreach (var row in rows)
        {
            output.Line(
                $"- supercells: {row.Size}\n  ridge_strength: {row.Ridge}\n  test_energy_error: {row.EnergyError:e4}\n  test_force_error: {row.ForceError:e4}"
            );
            output.Line("  conductivity: # xx, yy, zz, yz, xz, xy");
            foreach (var (kelvin, kappa) in row.Temperatures.Zip(row.Kappa))
                output.Line(
                    $"  - temperature: {kelvin}\n    kappa: [{string.Join(", ", kappa.Select(value => TextOutput.Float(Math.Round(value, 8) + 0.0)))}]"
                );
        }
    }

    private static Figure Draw(List<Row> rows)
    {
        Series Curve(Func<Row, double> value, string label) =>
            Series.Line(rows.Select(row => (double)row.Size), rows.Select(value), label) with
            {
                Style = SeriesStyle.LineAndPoints,
            };
        var size = new Axis("Training supercells");
        return new(
            new(
                size,
                new("Mean conductivity (W m$^{-1}$ K$^{-1}$)"),
                [
                    .. rows[0]
                        .Temperatures.Select((kelvin, t) => Curve(row => row.Kappa[t][..3].Average(), $"{kelvin} K")),
                ]
            ),
            new(size, new("Test force error (meV/Å)") { Min = 0 }, Curve(row => 1000 * row.ForceError, ""))
        );
    }

    private sealed record Row(
        int Size,
        double Ridge,
        double EnergyError,
        double ForceError,
        ImmutableArray<double> Temperatures,
        double[][] Kappa
    );
}
