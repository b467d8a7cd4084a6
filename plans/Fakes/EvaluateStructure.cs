using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Text;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Fakes;

/// <summary>Gives the energy and forces of one structure as extended XYZ.</summary>
internal sealed class EvaluateStructure() : Step("evaluate-structure", [typeof(ForceSource)], [])
{
    public static readonly Option<string> Output = Option.Text(
        "-o --output",
        "FILE",
        "The file to write (default: print)."
    );

    public override IReadOnlyList<Datum> MayUse => ForceSource.Uses;

    protected override void Run(StepContext run)
    {
        string? byFlag = run.Settings.Find(CalculatorOptions.Cell);
        string[] named = [.. run.Job.Arguments.Append(byFlag).OfType<string>()];
        if (named is not [var name])
            throw new RefusalException(
                "forces takes one structure.",
                "name its file, as in: phonoplan forces POSCAR --model stillinger-weber"
            );
        var structure = run.ReadStructure(CalculatorOptions.Name(run.Settings), run.Input(name)).Crystal;
        FakeOptions.RefuseSprings(run.Settings);
        var result = run.Get<ForceSource>().Use(run, structure, model => model.Evaluate(structure));
        run.Record("forces", () => result.Forces.Select(force => force.ToArray()).ToArray());
        if (run.Settings.Find(Output) is not { } file)
            run.Print(TextOutput.Capture(output => Write(output, structure, result)));
        else if (Path.GetFullPath(run.Job.OutputPathOf(file)) != Path.GetFullPath(run.Job.PathOf(name)))
            run.WriteText(file, output => Write(output, structure, result));
        else
            throw run.Settings.Refuse(Output, "would replace the structure.", "choose another name.");
    }

    private static void Write(TextOutput output, Crystal structure, ForceResult result)
    {
        var (a, b, c) = structure.Lattice.Vectors;
        output.Write(
            $"{structure.Count}\nLattice=\"{a:F15} {b:F15} {c:F15}\" Properties=species:S:1:pos:R:3:forces:R:3"
        );
        if (result.Energy is { } energy)
            output.Write($" energy={energy:F12}");
        output.Line(" pbc=\"T T T\"");
        for (int i = 0; i < structure.Count; i++)
        {
            string symbol = structure.Atoms[i].Element.Symbol;
            output.Line($"{symbol, -2} {structure.CartesianPosition(i), 21:F15} {result.Forces[i], 19:F14}");
        }
    }
}
