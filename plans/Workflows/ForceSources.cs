using Phonoplan.Formats.Polymlp;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Workflows;

/// <summary>The sources of forces. One that is added here serves every workflow.</summary>
internal static class ForceSources
{
    public static readonly Option<string> PotentialFile = Option.Text(
        "--potential",
        "FILE",
        "A polynomial potential, such as polymlp.yaml, in place of a model."
    );

    public static readonly Kind Model = new("model", FakeOptions.Model, run => new ModelSource(run.Settings));

    public static readonly Kind Potential = new("potential", PotentialFile, ReadPotential);

    public static readonly Kind Program = new("program", ForceProgram.Setting, _ => new ProgramSource());

    public static readonly Kind Recording = new("recording", FakeOptions.Recording, ReadRecording);

    public static ImmutableArray<Kind> All { get; } = [Model, Potential, Program, Recording];

    /// <summary>The step that opens whichever source the settings name.</summary>
    public static Step Named { get; } = new OpenForceSource(run => NamedBy(run.Settings).Open(run));

    public static ImmutableArray<OptionGroup> Options =>
        [FakeOptions.Group, new("Stored potential", [PotentialFile]), ExecutionOptions.Parameters];

    private static Kind NamedBy(Settings settings) =>
        All.Where(kind => settings.Has(kind.NamedBy)).ToList() switch
        {
            [] => Model, // It says how to name one.
            [var only] => only,
            [var first, var second, ..] => throw new RefusalException(
                $"both a {first.Name} and a {second.Name} are given as the source of forces.",
                $"keep one of them, or list use-{first.Name} or use-{second.Name} in place of force-source."
            ),
        };

    private static PotentialSource ReadPotential(StepContext run) =>
        new(PolymlpFile.Read(run.Input(run.Settings.Get(PotentialFile, "polymlp.yaml"))));

    private static RecordedSource ReadRecording(StepContext run) =>
        new(run.Input(FakeOptions.RecordingName(run.Settings)));

    /// <summary>One kind of source.</summary>
    /// <param name="Name">Its name in messages and presets.</param>
    /// <param name="NamedBy">The setting that asks for it.</param>
    /// <param name="Open">Makes it.</param>
    internal sealed record Kind(string Name, Option NamedBy, Func<StepContext, ForceSource> Open)
    {
        /// <summary>The step that opens this source, whatever others the settings name.</summary>
        public Step Step => new OpenForceSource(Open);
    }
}
