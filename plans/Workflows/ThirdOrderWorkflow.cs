using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Options;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Laws;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Workflows;

/// <summary>From a structure to fc3, linewidths and conductivity. It serves init3, phonon3 and convergence.</summary>
internal static class ThirdOrderWorkflow
{
    public static Workflow Graph { get; } =
        new Workflow("third-order") { SharedOptions = () => InScenarios, Laws = () => ThirdOrderLaws.All }
            // Cells
            .Stage(
                new LoadThirdOrderCell(wantsForces: false).When(IsPreparing),
                new LoadThirdOrderCell(wantsForces: true)
            )
            .Stage(new BuildCells())
            .Stage(new BuildPhononCells())
            .Stage(
                new ReadBorn()
                    .For(Goal.CollectedForces, Goal.GridPoints, Goal.Potential, Goal.Properties, Goal.Convergence)
                    .When(KeepsBorn)
            )
            // What the folder holds
            .Stage(new ReadThirdOrderDisplacements(), new ReadThirdOrderForces())
            .Stage(new FindStoredSecondOrder().For(Goal.Properties).When(request => !UsesPotential(request)))
            .Stage(
                new FindStoredThirdOrder()
                    .For(Goal.Properties)
                    .When(request => !UsesPotential(request) && NeedsCubic(request))
            )
            .InputsAreRead()
            // A source of forces, or a potential that is trained on one
            .Stage(ForceSources.Named)
            .Stage(new MakeTrainingData().InScenariosOnly())
            .Stage(
                new FollowConvergence(memory => Graph!.Run(Goal.ConductivityOfPotential, memory)).For(Goal.Convergence)
            )
            .Stage(new ObtainPotential().For(Goal.Potential))
            .Stage(new RelaxCells().For(Goal.Potential).When(Relaxes))
            // Displacements and forces
            .Stage(
                new MakeThirdOrderDisplacements(forPotential: true).When(UsesPotential),
                new MakeThirdOrderDisplacements().When(request => request.Goal is Goal.Supercells)
            )
            .Stage(new WriteThirdOrderSupercells().For(Goal.Supercells))
            .Stage(
                new CollectThirdOrderForces()
                    .For(Goal.CollectedForces)
                    .When(request => request.Goal is Goal.CollectedForces),
                new EvaluateThirdOrderForces().When(UsesPotential)
            )
            .Stage(new RecordThirdOrderForces().InScenariosOnly())
            .Stage(
                new ExportForceSets().For(Goal.ExportedForces),
                new ImportForceSets().For(Goal.ImportedForces).When(request => request.Goal is Goal.ImportedForces)
            )
            .Stage(
                new SaveThirdOrder(ParameterFiles.ThirdOrderDisplacements).For(Goal.Supercells, Goal.ImportedForces),
                new SaveThirdOrder(ParameterFiles.ThirdOrderParameters).For(Goal.CollectedForces).When(SavesParameters),
                new SaveThirdOrder(ParameterFiles.ThirdOrderOfPotential).For(Goal.Properties).When(UsesPotential)
            )
            // Constants
            .Stage(new ReadSecondOrder())
            .Stage(
                new ReadThirdOrder().For(Goal.Properties).When(request => NeedsCubic(request) && ReadsCubic(request))
            )
            .Stage(
                new SolveBothOrders().When(request => SolvesCubic(request) && !ReadsHarmonic(request)),
                new SolveSecondOrder().When(request => !ReadsHarmonic(request)),
                new SolveThirdOrder().For(Goal.Properties).When(SolvesCubic)
            )
            .Stage(Correction<HarmonicConstants>(CorrectSecondOrder.Project))
            .Stage(Correction<HarmonicConstants>(CorrectSecondOrder.RotationalSumRules))
            .Stage(Correction<CubicConstants>(new ProjectThirdOrder()).When(NeedsCubic).When(ReadsCubic))
            .Stage(Correction<CubicConstants>(new CutOffThirdOrder()).When(NeedsCubic))
            .Stage(new WriteThirdOrderConstants().For(Goal.Properties))
            .Stage(new SaveThirdOrderSummary().For(Goal.Potential, Goal.Properties))
            // Modes
            .Stage(new ListGridPoints().For(Goal.GridPoints, Goal.Properties))
            .Stage(BuildDynamicalMatrix.ForScattering)
            .Stage(new SolveMeshModes())
            .Stage(new CountTriplets().For(Goal.Properties))
            .Stage(Result(new CheckMeshModes()))
            .Stage(Result(new WriteMeshModes()))
            // Properties
            .Stage(Result(new SampleJointDos()))
            .Stage(Result(new SampleImaginaryPart()))
            .Stage(Result(new SampleRealPart()))
            .Stage(Result(new SampleSpectralFunction()))
            .Stage(Result(new WriteStrengths()))
            .Stage(
                Conductivity(new SolveConductivity(isFull: true), Phonon3Options.Lbte),
                Conductivity(new MergeLinewidths(), Phonon3Options.Rta).When(HasOnlyLinewidths),
                Conductivity(new SolveConductivity(isFull: false), Phonon3Options.Rta),
                Result(new IsotopeRates())
            )
            .Stage(Result(new AccumulateConductivity()))
            .Stage(Result(new GruneisenFromCubic()))
            // Output
            .Stage(new WriteReport().For(Goal.Potential, Goal.Properties, Goal.Convergence));

    /// <summary>The options from the files to fc2 and fc3.</summary>
    public static ImmutableArray<OptionGroup> ConstantsGroups =>
        [CalculatorOptions.Group, ThirdOrderOptions.Cells, ThirdOrderOptions.Constants, NacOptions.Group];

    private static ImmutableArray<OptionGroup> InScenarios =>
        [
            .. Phonon3Options.Groups,
            .. ConstantsGroups,
            ThirdOrderOptions.Displacements,
            PotentialOptions.Group,
            FigureOptions.Group,
            CollectOptions.Group,
            .. ForceSources.Options,
            Phono3pyLeftovers.Group,
        ];

    // Constants that were stored with these very corrections do not get them twice.
    private static Choice Correction<T>(Step step) =>
        step.For(Goal.Properties)
            .When(request => request.Goal is Goal.Properties && step.IsAskedFor(request.Settings))
            .When(request => request.Found<Reusable<T>>() is not { Taken.IsFinal: true });

    // --wgp and --stp only list, whatever else is asked for.
    private static Choice Result(Step step) =>
        step.For(Goal.Properties).When(request => !Phonon3Options.OnlyLists(request.Settings));

    private static Choice Conductivity(Step step, Option<bool> solver) =>
        Result(step).For(Goal.Properties, Goal.ConductivityOfPotential).When(request => request.Settings.Is(solver));

    private static bool IsPreparing(Request request) =>
        request.Goal is Goal.Supercells or Goal.CollectedForces or Goal.ExportedForces or Goal.ImportedForces;

    private static bool SavesParameters(Request request) => request.Settings.Is(OutputOptions.SaveParameters);

    private static bool KeepsBorn(Request request) =>
        request.Goal is not Goal.CollectedForces || SavesParameters(request);

    private static bool UsesPotential(Request request) =>
        request.Goal is Goal.ConductivityOfPotential || request.Settings.Is(PotentialOptions.Use);

    private static bool Relaxes(Request request) =>
        request.Goal is not Goal.GridPoints && UsesPotential(request) && request.Settings.Is(PotentialOptions.Relax);

    private static bool ReadsHarmonic(Request request) => Reads(request, StoredOrder.Harmonic);

    private static bool ReadsCubic(Request request) => Reads(request, StoredOrder.Cubic);

    private static bool Reads<T>(Request request, StoredOrder<T> order) =>
        request.Goal is Goal.Properties
        && (
            order.IsInsistedOn(request.Settings)
            || (!UsesPotential(request) && request.Found<Reusable<T>>() is not null)
        );

    private static bool SolvesCubic(Request request) => NeedsCubic(request) && !ReadsCubic(request);

    // With no property asked for, the constants are themselves the result.
    private static bool NeedsCubic(Request request) =>
        request.Uses(typeof(CubicConstants)) || !request.Uses(typeof(ScatteringMesh));

    // fc3 is large, and is often not kept with the linewidths that it gave. A merge needs it only to check them.
    private static bool HasOnlyLinewidths(Request request) =>
        request.Settings.Is(Phonon3Options.ReadShards)
        && File.Exists(request.Job.PathOf(StoredConstants.HarmonicName))
        && !File.Exists(request.Job.PathOf(StoredConstants.CubicName));
}
