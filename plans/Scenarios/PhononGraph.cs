using Phonoplan.Plans.Core;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Figures;
using Phonoplan.Plans.Laws;
using Phonoplan.Plans.Phonons;

namespace Phonoplan.Plans.Scenarios;

/// <summary>From a structure to harmonic properties, through the steps of the init and phonon commands.</summary>
internal sealed class PhononGraph : GraphPart
{
    public override string Graph => "phonon";

    // Collecting comes first, so that -f is its option and not the refusal that the phonon command gives.
    public override ImmutableArray<OptionGroup> Options =>
        [CollectForces.Group, .. new PhononCommand().Options, FakeOptions.Group];

    public override ImmutableArray<Law> Laws => PhononLaws.All;

    public override void Build(StepColumns columns)
    {
        AddForces(columns);
        AddConstants(columns);
        AddProperties(columns);
    }

    private static void AddForces(StepColumns columns) =>
        columns
            .Add("structures", new LoadStructure(), new RandomCrystal())
            .Add(
                "cells",
                new BuildCells(),
                new Variant("rotated-cells", new Redescribe(FakeCrystals.Rotated), new BuildCells()),
                new Variant("shifted-cells", new Redescribe(FakeCrystals.Shifted), new BuildCells()),
                new Variant("reordered-cells", new Redescribe(FakeCrystals.Reordered), new BuildCells())
            )
            .Add("displacements", new DisplaceSystematically(), new DisplaceRandomly())
            .Add("stored-forces", new ReadForces())
            .Add("forces", new CollectForces(), new ReplayForces(), new ModelForces())
            .Add("recordings", new RecordForces())
            .Link("structures", "cells", "systematic-displacements", "forces")
            .Link("build-cells", "random-displacements", "model-forces", "record-forces")
            .Link("build-cells", "read-forces")
            .Link("collect-forces", "record-forces");

    private static void AddConstants(StepColumns columns) =>
        columns
            .Add("solvers", new FitConstants(), new DifferentiateForces())
            .Add("stored-constants", new ReadConstants(), new WriteConstants())
            .Add("symmetrisers", CorrectConstants.Symmetrise, CorrectConstants.Project)
            .Add(
                "corrections",
                CorrectConstants.CutOff,
                CorrectConstants.SpaceGroupAverage,
                CorrectConstants.RotationalSumRules,
                CorrectConstants.Unsymmetrised
            )
            .Add("dipoles", new BuildDynamicalMatrix(), WithDipoles("gonze-lee", "gonze"), WithDipoles("wang", "wang"))
            .Link("stored-forces", "solvers")
            .Link("forces", "solvers")
            .Link("fit", "dipoles")
            .Link("finite-differences", "symmetrisers", "dipoles")
            .Link("build-cells", "read-force-constants", "symmetry-projector")
            .Link("fit", "cutoff-radius", "symmetry-projector")
            .Link("fit", "rotational-sum-rules", "dynamical-matrix")
            .Link("fit", "write-force-constants")
            .Link("finite-differences", "space-group-average", "unsymmetrised", "dynamical-matrix");

    private static void AddProperties(StepColumns columns) =>
        columns
            .Add("modes", new SolveBands(), new SolveQPoints())
            .Add(
                "meshes",
                new SolveMesh(),
                new Variant("full-mesh", new SolveMesh())
                {
                    Settings = settings => settings.With(MeshOptions.Symmetry, false),
                }
            )
            .Add(
                "densities",
                new FindTotalDos(),
                new Variant("smeared-dos", new FindTotalDos())
                {
                    Settings = settings => settings.With(PropertyOptions.Tetrahedron, false),
                }
            )
            .Add(
                "averages",
                new FindThermalProperties(),
                new FindProjectedDos(),
                new FindThermalDisplacements(),
                new FindMoments()
            )
            .Add("endings", new JudgeStability(), new DrawPhonons(), new DisplaceThermally())
            .Link("dipoles", "modes")
            .Link("bands", "meshes", "densities", "averages", "stability", "draw-phonons")
            .Link("meshes", "averages")
            .Link("dynamical-matrix", "thermal-samples");

    private static Variant WithDipoles(string name, string method) =>
        new(name, new ReadBorn(), new BuildDynamicalMatrix())
        {
            Settings = settings => settings.With(NacOptions.Nac, true).With(NacOptions.Method, method),
        };
}
