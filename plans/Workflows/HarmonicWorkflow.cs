using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Laws;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Workflows;

/// <summary>
/// From a structure to harmonic properties. It serves init, phonon, vib supercell, and each volume of others.
/// </summary>
internal static class HarmonicWorkflow
{
    public static Workflow Graph { get; } =
        new Workflow("phonon") { SharedOptions = () => HarmonicOptions.InScenarios, Laws = () => PhononLaws.All }
            // Cells
            .Stage(new LoadDisplacements().When(IsCollecting), new LoadStructure(), new RandomCrystal())
            .Stage(Redescribe.Rotate.InScenariosOnly())
            .Stage(Redescribe.Shift.InScenariosOnly())
            .Stage(Redescribe.Reorder.InScenariosOnly())
            .Stage(new BuildCells())
            .Stage(new ReadBorn().For(GoalsWithBorn).When(KeepsBorn))
            .Stage(new FindStoredConstants().For(GoalsOfFolder).When(HasNoSource))
            .InputsAreRead()
            .Stage(new ShowSymmetry().For(Goal.Symmetry))
            .Stage(new WriteTranslationGroup().For(Goal.TranslationGroup))
            // A source of forces, or a potential that is trained on one
            .Stage(ForceSources.Named)
            .Stage(new MakeTrainingData().InScenariosOnly())
            .Stage(new ObtainPotential().For(Goal.Potential))
            .Stage(new RelaxPositions().For(Goal.Potential, Goal.Properties))
            // Displacements and forces
            .Stage(
                new DisplaceForPotential().When(UsesPotential),
                new DisplaceRandomly().When(MakesRandomSupercells),
                new DisplaceSystematically()
            )
            .Stage(
                new CollectForces().For(Goal.CollectedForces).When(IsCollecting),
                new EvaluateForces().When(HasSource),
                new ReadForces()
            )
            .Stage(new RecordForces().InScenariosOnly())
            .Stage(new SaveForces().InScenariosOnly())
            .Stage(new SavePotentialForces().For(Goal.Properties).When(UsesPotential))
            // Constants
            .Stage(new ReadConstants().When(ReadsConstants), new FitConstants().When(Fits), new DifferentiateForces())
            .Stage(CorrectConstants.CutOff.When(Cuts))
            .Stage(CorrectConstants.SpaceGroupAverage.When(Averages))
            .Stage(
                CorrectConstants.Unsymmetrised.When(LeavesDrift),
                CorrectConstants.Symmetrise.When(SymmetrisesAsPhonopy),
                CorrectConstants.Project.When(MayDrift)
            )
            .Stage(CorrectConstants.RotationalSumRules.When(ImposesRotations))
            .Stage(new RunSscha().When(IsSelfConsistent))
            .Stage(new WriteConstants().For(Goal.Properties))
            // Modes
            .Stage(new SupercellModes().For(Goal.SupercellModes))
            .Stage(new BuildDynamicalMatrix().For(Goal.Properties, Goal.StoredDynamics, Goal.ComputedDynamics))
            .Stage(new SolveQPoints().For(Goal.Properties))
            .Stage(new SolveBands().For(Goal.Properties))
            .Stage(new LayOutMesh().For(Goal.Properties))
            // Properties
            .Stage(new FindTotalDos().For(Goal.Properties).Or(PlotsBareMesh))
            .Stage(
                new FindThermalProperties()
                    .For(Goal.Properties, Goal.ThermalProperties)
                    .Or(request => request.Goal is Goal.ThermalProperties)
            )
            .Stage(new FindThermalDisplacements().For(Goal.Properties))
            .Stage(new FindProjectedDos().For(Goal.Properties))
            .Stage(new FindMoments().For(Goal.Properties))
            .Stage(new FindDebyeTemperatures().For(Goal.Properties))
            .Stage(new FindIrreps().For(Goal.Properties))
            .Stage(new Modulate().For(Goal.Properties))
            .Stage(new Animate().For(Goal.Properties))
            .Stage(new JudgeStability().For(Goal.Properties))
            // Output
            .Stage(new DrawPhonons().For(Goal.Properties))
            .Stage(
                new SaveSummary().For(Goal.Potential, Goal.Properties),
                new SaveParameters().For(Goal.CollectedForces).When(SavesParameters)
            )
            .Stage(new DisplaceThermally().When(DrawsThermalSamples))
            .Stage(new WriteSupercells().For(Goal.Supercells, Goal.Properties).When(MakesSupercells))
            .Stage(
                SaveDisplacements.Planned.For(Goal.Supercells),
                SaveDisplacements.Samples.For(Goal.Properties).When(DrawsThermalSamples)
            )
            .Stage(new WriteReport().For(Goal.Potential, Goal.Properties));

    private static Goal[] GoalsWithBorn =>
        [Goal.Supercells, Goal.CollectedForces, Goal.Potential, Goal.Properties, Goal.StoredDynamics];

    private static Goal[] GoalsOfFolder => [Goal.Properties, Goal.SupercellModes, Goal.StoredDynamics];

    private static bool IsCollecting(Request request) => request.Goal is Goal.CollectedForces;

    private static bool SavesParameters(Request request) => request.Settings.Is(OutputOptions.SaveParameters);

    private static bool KeepsBorn(Request request) => !IsCollecting(request) || SavesParameters(request);

    private static bool MakesRandomSupercells(Request request) =>
        request.Goal is Goal.Supercells && request.Settings.Has(DisplaceOptions.Random);

    private static bool UsesPotential(Request request) =>
        request.Goal is Goal.Properties && request.Settings.Is(PotentialOptions.Use);

    private static bool HasSource(Request request) => request.Goal is Goal.ComputedDynamics || UsesPotential(request);

    private static bool HasNoSource(Request request) => !HasSource(request);

    private static bool IsSelfConsistent(Request request) =>
        UsesPotential(request) && request.Settings.Has(PotentialOptions.Sscha);

    private static bool DrawsThermalSamples(Request request) =>
        request.Goal is Goal.Properties && DisplaceThermally.IsWanted(request.Settings);

    private static bool MakesSupercells(Request request) =>
        request.Goal is Goal.Supercells || DrawsThermalSamples(request);

    // A mesh alone has no figure, so a plot of it shows the density of states.
    private static bool PlotsBareMesh(Request request) =>
        !request.Uses(typeof(PhononMesh))
        && request.Settings.Has(MeshOptions.Mesh)
        && OutputOptions.FigureFormat(request.Settings) is not null;

    private static bool ReadsConstants(Request request) =>
        !HasSource(request) && (FoundConstants(request) || ConstantsOptions.Reads(request.Settings) is true);

    private static bool FoundConstants(Request request) =>
        request.Found<TakenConstants<HarmonicConstants>>() is not null;

    // A series of volumes is always fitted, and left as the fit gives it.
    private static bool Corrects(Request request) => request.Goal is not Goal.ComputedDynamics;

    private static string? Solver(Request request) => request.Settings.Find(ConstantsOptions.Solver);

    private static bool Symmetrises(Request request) =>
        request.Settings.Is(ConstantsOptions.Symmetrise, fallback: true);

    private static bool Fits(Request request) =>
        !Corrects(request) || (Solver(request) is { } solver ? solver == "symfc" : Symmetrises(request));

    private static bool Cuts(Request request) =>
        Corrects(request) && request.Settings.Has(ConstantsOptions.CutoffRadius);

    private static bool Averages(Request request) =>
        Corrects(request) && request.Settings.Is(ConstantsOptions.SpaceGroup);

    private static bool ImposesRotations(Request request) =>
        Corrects(request) && request.Settings.Has(ConstantsOptions.Rotational);

    private static bool LeavesDrift(Request request) => MayDrift(request) && !Symmetrises(request);

    private static bool SymmetrisesAsPhonopy(Request request) => MayDrift(request) && Solver(request) == "traditional";

    // Only a fit that nothing has cut obeys the sum rule by construction.
    private static bool MayDrift(Request request) => ReadsConstants(request) || !Fits(request) || Cuts(request);
}
