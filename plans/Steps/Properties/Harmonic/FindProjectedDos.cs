using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The density of states of each atom, on its own or split by axis or projected on a direction.</summary>
internal sealed class FindProjectedDos()
    : Step(
        "projected-dos",
        [typeof(PhononMesh), Slots.PrimitiveSymmetryKey],
        [Harness.MemoryKey.Of<DensityOfStates>(DrawPhonons.Projected)]
    )
{
    public override IReadOnlyList<Datum> MayGive => [typeof(DensityGroups)];

    public override bool IsAskedFor(Settings settings) =>
        settings.Has(PropertyOptions.Pdos) || settings.Is(PropertyOptions.Xyz);

    protected override void Run(StepContext run)
    {
        var (mesh, byAxis) = (run.Get<PhononMesh>(), run.Settings.Is(PropertyOptions.Xyz));
        var groups = run.Settings.Get(PropertyOptions.Pdos, []);
        int atoms = mesh.Dynamical.Primitive.Count;
        if (groups.Any(group => group.Max() >= atoms))
            throw run.Settings.Refuse(
                PropertyOptions.Pdos,
                $"names atom {groups.Max(group => group.Max()) + 1}, but the primitive cell has {atoms}.",
                "number the atoms as in the primitive cell."
            );
        if (!groups.IsEmpty)
            run.Set(
                new DensityGroups([
                    .. groups.Select(group =>
                        byAxis ? [.. group.SelectMany(atom => Enumerable.Range(3 * atom, 3))] : group
                    ),
                ])
            );

        var projection =
            byAxis ? Projection.Axes
            : PropertyOptions.CartesianDirection(run.Settings, mesh) is { } along ? Projection.Along(along)
            : Projection.Atoms;
        var dos = run.Set(
            run.Hooks.Value(
                "projected-dos",
                DensityOfStates.Projected(mesh, projection, PropertyOptions.Sampling(run.Settings))
            ),
            DrawPhonons.Projected
        );
        run.Write("projected_dos.dat", stream => DosFile.Write(stream, dos));
        run.Record("curves", () => FindTotalDos.Summary(dos));
    }
}
