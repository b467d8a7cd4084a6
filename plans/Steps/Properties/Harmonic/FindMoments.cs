using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Moments of the density of states.</summary>
internal sealed class FindMoments() : Step("moments", [typeof(PhononMesh)], [])
{
    public override bool IsAskedFor(Settings settings) =>
        settings.Is(PropertyOptions.Moment) || settings.Has(PropertyOptions.MomentOrder);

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
