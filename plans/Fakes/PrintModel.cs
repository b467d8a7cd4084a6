using Phonoplan.Formats.Text;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Plans.Steps;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Fakes;

/// <summary>
/// Stands in for an electronic-structure program: prints the results for one geometry as extended xyz.
/// </summary>
internal sealed class PrintModel() : Step("print-model", [typeof(Geometry), typeof(ForceSource)], [])
{
    public override IReadOnlyList<Datum> MayUse => ForceSource.Uses;

    protected override void Run(StepContext run)
    {
        FakeOptions.RefuseSprings(run.Settings);
        var geometry = run.Get<Geometry>();
        var forces = run.Get<ForceSource>().Evaluate(run, geometry);
        var frame = ModelSource.WithLevels(forces, geometry, run.Settings.Required(VibOptions.Hopping));
        run.Print(TextOutput.Capture(output => Write(output, geometry, frame)));
        run.Record("levels", () => frame.SelectLevels());
    }

    private static void Write(TextOutput output, Geometry geometry, Frame frame)
    {
        var (a, b, c) = geometry.ToCrystal().Lattice.Vectors;
        output.Write($"{geometry.Count}\nLattice=\"{a} {b} {c}\" Properties=species:S:1:pos:R:3:forces:R:3 ");
        output.Write($"energy={frame.Energy!.Value} ");
        output.Line($"levels=\"{string.Join(' ', frame.SelectLevels().Select(TextOutput.Float))}\"");
        foreach (var (atom, force) in geometry.Atoms.Zip(frame.Forces))
            output.Line($"{atom.Element.Symbol, -2} {atom.Position, 18:F12} {force, 18:F14}");
    }
}
