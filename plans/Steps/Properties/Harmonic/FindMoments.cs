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
        var mesh = run.Get<PhononMesh>();
        var window = PropertyOptions.Window(run.Settings);
        int[] orders = run.Settings.TryGet(PropertyOptions.MomentOrder, out int only) ? [only] : [0, 1, 2];
        double[] TotalThenByAtom(int order) =>
            [PhononMoments.Total(mesh, order, window), .. PhononMoments.ByAtom(mesh, order, window)];
        double[][] moments = Array.ConvertAll(orders, TotalThenByAtom);
        foreach (double[] row in moments)
            FiniteNumbers.Require("moments", row);

        var labels = mesh.Dynamical.Primitive.Atoms.Select(atom => $" {atom.Label, 10}");
        run.Print($"# order      total{string.Concat(labels)}");
        foreach (var (order, row) in orders.Zip(moments))
            run.Print($"{order, 7}{string.Concat(row.Select(moment => $" {moment, 10:F5}"))}");
        run.Record("moments", () => moments);
    }
}
