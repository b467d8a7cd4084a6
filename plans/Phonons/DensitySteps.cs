using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Figures;

namespace Phonoplan.Plans.Phonons;

/// <summary>The total density of states.</summary>
internal sealed class FindTotalDos() : Step("total-dos", [typeof(PhononMesh)], [typeof(DensityOfStates)])
{
    /// <summary>The area and the mean frequency of each curve, for golden files: they move little when rounding moves a sampling point.</summary>
    public static object Summary(DensityOfStates dos) =>
        Enumerable
            .Range(0, dos.CurveCount)
            .Select(index =>
            {
                double[] curve = dos.Curve(index).ToArray();
                double pitch = dos.Frequencies.Length > 1 ? dos.Frequencies[1] - dos.Frequencies[0] : 0;
                return new
                {
                    states = curve.Sum() * pitch,
                    mean_frequency = curve.Zip(dos.Frequencies, (g, f) => g * f).Sum() / curve.Sum(),
                };
            })
            .ToArray();

    protected override void Run(StepContext run)
    {
        var dos = run.Set(
            run.Hooks.Value(
                "total-dos",
                DensityOfStates.Total(run.Get<PhononMesh>(), PropertyOptions.Sampling(run.Settings))
            )
        );
        run.Write("total_dos.dat", stream => DosFile.Write(stream, dos));
        if (run.Settings.Is(PropertyOptions.Debye))
            run.Print(TextOutput.Capture(output => output.Write($"Debye frequency: {dos.DebyeFrequency():F6}")));
        run.Record("curves", () => Summary(dos));
    }
}

/// <summary>The density of states of each atom, on its own or split by axis or projected on a direction.</summary>
internal sealed class FindProjectedDos()
    : Step(
        "projected-dos",
        [typeof(PhononMesh), Slots.PrimitiveSymmetryKey],
        [Harness.MemoryKey.Of<DensityOfStates>(DrawPhonons.Projected)]
    )
{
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

/// <summary>Moments of the density of states.</summary>
internal sealed class FindMoments() : Step("moments", [typeof(PhononMesh)], [])
{
    protected override void Run(StepContext run)
    {
        var (mesh, window) = (run.Get<PhononMesh>(), PropertyOptions.Window(run.Settings));
        int[] orders = run.Settings.TryGet(PropertyOptions.MomentOrder, out int only) ? [only] : [0, 1, 2];
        double[][] moments =
        [
            .. orders.Select(order =>
                (double[])[PhononMoments.Total(mesh, order, window), .. PhononMoments.ByAtom(mesh, order, window)]
            ),
        ];
        foreach (double[] row in moments)
            FiniteNumbers.Require("moments", row);
        run.Print(
            $"# order      total{string.Concat(mesh.Dynamical.Primitive.Atoms.Select(atom => $" {atom.Label, 10}"))}"
        );
        foreach (var (order, row) in orders.Zip(moments))
            run.Print($"{order, 7}{string.Concat(row.Select(moment => $" {moment, 10:F5}"))}");
        run.Record("moments", () => moments);
    }
}
