using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Phonons;
using Phonoplan.Potentials.Models;

namespace Phonoplan.Plans.Fakes;

/// <summary>The parameters of the steps that stand in for a structure file or a calculator.</summary>
internal static class FakeOptions
{
    public static readonly Option<string> Model = Option.Choice(
        "--model",
        "springs|morse|lennard-jones|stillinger-weber",
        "The analytic model that gives the forces."
    );

    public static readonly Option<double[]> ModelParameters = Option.Numbers(
        "--model-parameters",
        "X…",
        "In eV and Å. springs: k, cutoff; morse: D, α, r₀, cutoff; lennard-jones: ε, σ, cutoff.",
        text => text.Reals()
    );

    public static readonly Option<string> Recording = Option.Text(
        "--recording",
        "FILE",
        "The file of recorded forces (default forces.yaml)."
    );
    public static readonly Option<int> Atoms = Option.Integer(
        "--crystal-atoms",
        "N",
        "The atoms of a random crystal (default 3).",
        min: 1,
        max: 1000
    );
    public static readonly Option<int> Seed = Option.Integer(
        "--crystal-seed",
        "N",
        "Seeds a random crystal, rotation, origin or atom order (default 0)."
    );

    public static readonly OptionGroup Group = new(
        "Fake calculators",
        [Model, ModelParameters, Recording, Atoms, Seed]
    );

    public static string RecordingName(Settings settings) => settings.Get(Recording, "forces.yaml");
}

/// <summary>Takes the forces from an analytic model.</summary>
internal sealed class ModelForces()
    : Step("model-forces", [typeof(CellSet), typeof(DisplacementSet)], [typeof(DisplacementSet)])
{
    /// <summary>The model that the settings name. Springs are at rest in the given supercell.</summary>
    public static IForceModel Model(StepContext run, Crystal supercell) =>
        run.Hooks.Value("model", Named(run.Settings, supercell));

    private static IForceModel Named(Settings settings, Crystal supercell) =>
        (settings.Find(FakeOptions.Model), settings.Get(FakeOptions.ModelParameters, [])) switch
        {
            ("springs", [var stiffness, var cutoff]) => new CentralSprings(supercell, cutoff, stiffness),
            ("morse", [var depth, var alpha, var bond, var cutoff]) => PairPotential.Morse(depth, alpha, bond, cutoff),
            ("lennard-jones", [var epsilon, var sigma, var cutoff]) => PairPotential.LennardJones(
                epsilon,
                sigma,
                cutoff
            ),
            ("stillinger-weber", []) => StillingerWeber.Silicon,
            (null, _) => throw new RefusalException(
                "no model is named to give the forces.",
                $"give the parameter model: {FakeOptions.Model.Placeholder}."
            ),
            var (name, _) => throw settings.Refuse(
                FakeOptions.ModelParameters,
                $"do not suit the model {name}.",
                FakeOptions.ModelParameters.Help
            ),
        };

    protected override void Run(StepContext run)
    {
        var supercell = run.Get<CellSet>().Supercell;
        run.Set(run.Hooks.Value("forces", Model(run, supercell).Evaluate(supercell, run.Get<DisplacementSet>())));
        run.Say($"Forces from the {run.Settings.Find(FakeOptions.Model)} model.");
    }
}

/// <summary>Takes the forces from a recording.</summary>
internal sealed class ReplayForces()
    : Step("replay-forces", [typeof(CellSet), typeof(DisplacementSet)], [typeof(DisplacementSet)])
{
    protected override void Run(StepContext run)
    {
        string path = run.Input(FakeOptions.RecordingName(run.Settings));
        IForceModel recording = ForceRecording.Read(path);
        run.Set(
            run.Hooks.Value(
                "forces",
                InputException.Blame(path, 0, () =>
                    recording.Evaluate(run.Get<CellSet>().Supercell, run.Get<DisplacementSet>())
                )
            )
        );
        run.Say($"Forces replayed from {Path.GetFileName(path)}.");
    }
}

/// <summary>Stages the forces in memory as a recording.</summary>
internal sealed class RecordForces() : Step("record-forces", [typeof(CellSet), typeof(DisplacementSet)], [])
{
    protected override void Run(StepContext run)
    {
        var recording = new ForceRecording().Add(run.Get<CellSet>().Supercell, run.Get<DisplacementSet>());
        run.Write(Path.GetFileName(FakeOptions.RecordingName(run.Settings)), recording.Write);
        run.Record("structures", () => recording.Count);
    }
}

/// <summary>Makes up the unit cell.</summary>
internal sealed class RandomCrystal() : Step("random-crystal", [], [typeof(CellSource)])
{
    protected override void Run(StepContext run) =>
        run.Set(
            new CellSource(
                FakeCrystals.Random(run.Settings.Get(FakeOptions.Seed, 0), run.Settings.Get(FakeOptions.Atoms, 3)),
                "a random crystal",
                null
            )
        );
}

/// <summary>Describes the unit cell in another way, which must not change the physics.</summary>
internal sealed class Redescribe(Func<Crystal, int, Crystal> change)
    : Step("redescribe", [typeof(CellSource)], [typeof(CellSource)])
{
    protected override void Run(StepContext run)
    {
        var source = run.Get<CellSource>();
        run.Set(
            new CellSource(
                change(source.UnitCell, run.Settings.Get(FakeOptions.Seed, 0)),
                source.Path,
                source.Calculator
            )
        );
    }
}
