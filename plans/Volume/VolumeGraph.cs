using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Phonons;
using Phonoplan.Plans.Scenarios;
using Phonoplan.Volume;

namespace Phonoplan.Plans.Volume;

/// <summary>From a cell and a force model to Grüneisen parameters and the quasi-harmonic approximation.</summary>
internal sealed class VolumeGraph : GraphPart
{
    private static readonly Option<double[]> Ratios = Option.Numbers(
        "--volume-ratios",
        "X…",
        "The volumes, as multiples of the cell's. The first three are the reference, an expanded and a compressed one.",
        text => Array.ConvertAll(text.Reals(), ratio => text.InRange(ratio, 0.1, 10))
    );

    public override string Graph => "volume";

    public override ImmutableArray<OptionGroup> Options =>
        [
            new("Volumes", [Ratios]),
            .. new GruneisenCommand().Options,
            .. new QhaCommand().Options,
            DisplaceOptions.Group,
            FakeOptions.Group,
        ];

    public override void Build(StepColumns columns) =>
        columns
            .Add("structure", new LoadStructure())
            .Add("series", new ModelVolumes())
            .Add("uses", new CompareVolumes(), new SampleVolumes())
            .Add("gruneisen", new FindGruneisenMesh(), new FindGruneisenBands())
            .Add("states", WithEos("vinet"), WithEos("birch_murnaghan"), WithEos("murnaghan"))
            .Link("structure", "series", "uses")
            .Link("three-volumes", "gruneisen")
            .Link("volume-samples", "states");

    private static Variant WithEos(string name) =>
        new(name.Replace('_', '-'), new FindQuasiHarmonic())
        {
            Settings = settings => settings.With(QhaCommand.Eos, name),
        };

    /// <summary>Scales the cell, and finds its phonons at each volume from the model's forces.</summary>
    private sealed class ModelVolumes() : Step("model-volumes", [typeof(CellSource)], [typeof(VolumeSeries)])
    {
        protected override void Run(StepContext run)
        {
            var source = run.Get<CellSource>();
            double[] ratios = run.Settings.Find(Ratios) is { Length: >= 3 } given
                ? given
                : throw run.Settings.Refuse(Ratios, "needs three or more numbers.", "give, say, 1 1.01 0.99.");
            VolumeSeries.Run(run, ratios.Select(_ => run.Job), (job, v) =>
                Production.Run(
                    [
                        new BuildCells(),
                        new DisplaceSystematically(),
                        new ModelForces(),
                        new FitConstants(),
                        new BuildDynamicalMatrix(),
                    ],
                    new Memory()
                        .Set(job)
                        .Set(
                            source with
                            {
                                UnitCell = new(
                                    new(Math.Cbrt(ratios[v]) * source.UnitCell.Lattice.Vectors),
                                    source.UnitCell.Atoms
                                ),
                            }
                        )
                )
            );
        }
    }

    /// <summary>The model's static energy and the thermal properties at each volume.</summary>
    private sealed class SampleVolumes() : Step("volume-samples", [typeof(VolumeSeries)], [typeof(VolumeSamples)])
    {
        protected override void Run(StepContext run) =>
            run.Set(
                new VolumeSamples([
                    .. run.Get<VolumeSeries>()
                        .Volumes.Select(memory =>
                        {
                            var cells = memory.Get<CellSet>();
                            var thermal = Production
                                .Run([new SolveMesh(), new FindThermalProperties()], memory.Copy())
                                .Get<ThermalProperties>();
                            double energy = ModelForces.Model(run, cells.Supercell).Evaluate(cells.Supercell).Energy
                                ?? throw new RefusalException("the model gives no energies.", "use another.");
                            return new VolumeSample(
                                cells.Primitive.Lattice.Volume,
                                energy / cells.CellCount,
                                thermal.Points
                            );
                        }),
                ])
            );
    }
}
