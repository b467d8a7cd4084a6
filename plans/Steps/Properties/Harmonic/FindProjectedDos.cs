using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The density of states of each atom, on its own or split by axis or projected on a direction.</summary>
internal sealed class FindProjectedDos()
    : Step(
        "projected-dos",
        [typeof(PhononMesh), Slots.PrimitiveSymmetryKey],
        [MemoryKey.Of<DensityOfStates>(DrawPhonons.Projected)]
    )
{
    public override IReadOnlyList<Datum> MayGive => [typeof(DensityGroups)];

    public override bool IsAskedFor(Settings settings) =>
        settings.Has(PropertyOptions.Pdos) || settings.Is(PropertyOptions.Xyz);

    protected override void Run(StepContext run)
    {
        var mesh = run.Get<PhononMesh>();
        bool byAxis = run.Settings.Is(PropertyOptions.Xyz);
        ChooseGroups(run, mesh.Dynamical.Primitive.Count, byAxis);

        var projection = byAxis ? Projection.Axes : WholeAtoms(run.Settings, mesh);
        var computed = DensityOfStates.Projected(mesh, projection, PropertyOptions.Sampling(run.Settings));
        var dos = run.Set(run.Hooks.Value("projected-dos", computed), DrawPhonons.Projected);
        run.Write("projected_dos.dat", stream => DosFile.Write(stream, dos));
        run.Record("curves", () => DosSummary.Of(dos));
    }

    private static Projection WholeAtoms(Settings settings, PhononMesh mesh) =>
        PropertyOptions.CartesianDirection(settings, mesh) is { } along ? Projection.Along(along) : Projection.Atoms;

    private static void ChooseGroups(StepContext run, int atomCount, bool byAxis)
    {
        var groups = run.Settings.Get(PropertyOptions.Pdos, []);
        if (groups.IsEmpty)
            return;
        int lastAtom = groups.Max(group => group.Max());
        if (lastAtom >= atomCount)
            throw run.Settings.Refuse(
                PropertyOptions.Pdos,
                $"names atom {lastAtom + 1}, but the primitive cell has {atomCount}.",
                "number the atoms as in the primitive cell."
            );

        int[] CurvesOf(int[] atoms) => byAxis ? [.. atoms.SelectMany(atom => Enumerable.Range(3 * atom, 3))] : atoms;
        run.Set(new DensityGroups([.. groups.Select(CurvesOf)]));
    }
}
