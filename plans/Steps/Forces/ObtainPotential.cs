using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Polymlp;
using Phonoplan.Plots;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Plans.Steps;

/// <summary>Loads polymlp.yaml if the folder has one. Otherwise trains a potential and stages that file.</summary>
internal sealed class ObtainPotential()
    : Step("potential", [typeof(CellSource), typeof(CellSet)], [typeof(PolynomialPotential), typeof(ForceSource)])
{
    private const string FileName = "polymlp.yaml";
    private const string ParityName = "polymlp_parity";

    // The share of the test forces that a usable potential may miss.
    private const double LargestUsualError = 0.1;

    public override IReadOnlyList<Datum> MayUse => [typeof(Phono3pyFile), Slots.TrainingData];

    /// <summary>
    /// The model and data that the settings ask for. The forces are those in memory, or else in the parameter file.
    /// </summary>
    public static (PolynomialModel Model, TrainingData Data) TrainingInput(StepContext run)
    {
        var source = run.Get<CellSource>();
        var supercell = run.Get<CellSet>().Supercell;
        var parameters = run.Settings.Get(PotentialOptions.Parameters, new());
        if (ComputedSupercells(run) is not { Cells.IsEmpty: false } dataset)
            throw new InputException(
                source.Path,
                0,
                "this file holds no forces and energies on which to train a potential.",
                "name a file made with --sp when the forces were collected "
                    + $"(FORCE_SETS and FORCES_FC3 hold no energies), or bring a trained {FileName}."
            );
        var model = parameters.ModelFor(supercell);
        var data = InputException.Blame(source.Path, 0, () => parameters.Split(supercell, dataset));
        run.Warn(RestoringForces.Of(supercell, dataset));
        return (model, data);
    }

    /// <summary>
    /// Warns of a potential that does little better than guessing on structures that it has not seen.
    /// </summary>
    public static void JudgeFit(StepContext run, TrainingResult result)
    {
        double rmsForce = Math.Sqrt(result.Test.Forces.Average(force => force.True * force.True));
        double share = result.Test.ForceError / rmsForce;
        if (share > LargestUsualError)
            run.Warn(
                $"the potential trained on {result.Training.Data.Length} supercells "
                    + $"misses the test forces by {100 * share:F0}%. "
                    + "Add supercells, and check that each force belongs to its displacement."
            );
    }

    protected override void Run(StepContext run)
    {
        KeepTrainingData(run);
        var stored = run.FindInput(FileName) is { } path ? Load(run, path) : null;
        var potential = run.Set(run.Hooks.Value("potential", stored ?? Train(run)));
        run.Set<ForceSource>(new PotentialSource(potential));
        run.Record("coefficients", () => potential.Coefficients.Length);
        if (PotentialOptions.EndsWithPotential(run.Settings))
            run.Notice("add -d or --rd to go on to force constants with this potential.");
    }

    private static void KeepTrainingData(StepContext run)
    {
        string saved = run.Find<Phono3pyFile>() is null
            ? ParameterFiles.Parameters
            : ParameterFiles.ThirdOrderParameters;
        if (run.WouldReplace(saved, run.Get<CellSource>().Path) && run.Settings.Is(OutputOptions.SaveParameters))
            throw run.Settings.Refuse(
                OutputOptions.SaveParameters,
                $"would replace the calculator's forces in {saved} with the potential's.",
                "rename that file, or leave out --sp."
            );
    }

    private static DisplacementSet? ComputedSupercells(StepContext run)
    {
        var set = run.Find<DisplacementSet>()
            ?? run.Find<Phono3pyFile>()?.Displacements
            ?? run.Get<CellSource>().Parameters?.Displacements;
        return set is null ? null : set with { Cells = set.Cells.RemoveAll(cell => cell.Forces.IsEmpty) };
    }

    // Null when the run has nothing to train on. A potential then serves any cell of its elements.
    private static Origin? DataRecord(StepContext run) =>
        ComputedSupercells(run) is { HasEnergies: true } computed
            ? PotentialRecord.OfData(run.Get<CellSet>().Supercell, computed)
            : null;

    private static Origin ParameterRecord(StepContext run)
    {
        var given = run.Settings.Given.Where(given => given.Option == PotentialOptions.Parameters);
        return PotentialRecord.OfParameters(given.Select(given => given.Text.Value).FirstOrDefault());
    }

    // Null when it is to be trained again. One from other data may be the only copy, so it is never replaced.
    private static PolynomialPotential? Load(StepContext run, string path)
    {
        var (potential, file) = PolymlpFile.Open(path);
        var data = DataRecord(run);
        var ofData = file.Judge(data ?? Origin.Empty, canRebuild: false);
        ofData.Reuses("move it away to train on these forces. To use it as it is, name a file that holds no forces.");
        if (ofData.Reason is { } doubt)
            run.Warn($"{path} is used although it {doubt}.");

        bool hasParameters = run.Settings.Has(PotentialOptions.Parameters);
        var ofParameters = file.Judge(
            ParameterRecord(run),
            canRebuild: hasParameters && data is not null && ofData.IsTraced
        );
        if (ofParameters.Decision == Decision.Rebuild)
        {
            run.Notice($"{FileName} {ofParameters.Reason}. It is trained anew.");
            return null;
        }

        if (!hasParameters && ofParameters.Decision == Decision.Refuse)
            run.Notice(
                $"{FileName} was trained with --mlp-params \"{file.Origin!.Find(PotentialRecord.Parameters)}\"."
            );
        InputException.Blame(path, 0, () => potential.Model.TypesOf(run.Get<CellSet>().UnitCell));
        run.Say(
            $"Potential for {string.Join(", ", potential.Model.Elements)} from {Path.GetFileName(path)}, "
                + $"with {potential.Coefficients.Length} coefficients."
                + (potential.Range is null ? " It records no training range, so extrapolation cannot be detected." : "")
        );
        if (hasParameters && !ofParameters.IsTraced)
            run.Warn(
                $"--mlp-params has no effect, because {Path.GetFileName(path)} is used as it is. "
                    + "Move that file away to train again."
            );
        return potential;
    }

    private static PolynomialPotential Train(StepContext run)
    {
        if (run.FindInput("phono3py.pmlp", "phonopy.pmlp", FileName + ".1") is { } other)
            throw new InputException(
                other,
                0,
                "potentials in pypolymlp's older format, and hybrid ones, are not supported.",
                $"convert it to one {FileName}, or move it away to train anew."
            );
        var (model, data) = TrainingInput(run);
        run.Say($"Training a potential on {data.Training.Length} supercells, and testing it on {data.Test.Length}.");
        var result = PolynomialTraining.Train(model, data, run.Progress("Training"));
        string Errors(Parity parity) =>
            $"{1000 * parity.EnergyError:G3} meV/atom and {1000 * parity.ForceError:G3} meV/Å";
        run.Say(
            $"{result.Potential.Coefficients.Length} coefficients, ridge strength {result.RidgeStrength}. "
                + $"RMS errors: {Errors(result.Training)} in training, {Errors(result.Test)} in the test."
        );
        JudgeFit(run, result);

        var record = DataRecord(run)?.With(ParameterRecord(run));
        run.Write(FileName, stream => PolymlpFile.Write(stream, result.Potential, record));
        run.Figure(ParityName, () => PotentialFigures.Parity(result));
        if (OutputOptions.FigureFormat(run.Settings) is null)
            run.Write($"{ParityName}.png", stream => PotentialFigures.Parity(result).Save(stream, FigureFormat.Png));
        run.Record("force_errors", () => new[] { result.Training.ForceError, result.Test.ForceError });
        return result.Potential;
    }
}
