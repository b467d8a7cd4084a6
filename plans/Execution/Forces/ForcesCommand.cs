using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Polymlp;
using Phonoplan.Formats.Text;
using Phonoplan.Harness;
using Phonoplan.Plans.Calculators;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Potentials;

namespace Phonoplan.Plans.Execution;

/// <summary>Phonoplan as a force program: one structure in, its energy and forces out.</summary>
internal sealed class ForcesCommand : Command
{
    public static readonly Option<string> Potential = Option.Text(
        "--potential",
        "FILE",
        "A polynomial potential, such as polymlp.yaml, in place of a model."
    );
    public static readonly Option<string> Output = Option.Text(
        "-o --output",
        "FILE",
        "The file to write (default: print)."
    );

    public override string Name => "forces";

    public override string Summary =>
        "Evaluate a model or a trained potential on a structure, and give the energy and forces as extended XYZ.";

    public override string Arguments => "STRUCTURE";

    public override ImmutableArray<OptionGroup> Options =>
        [new("Forces", [FakeOptions.Model, FakeOptions.ModelParameters, Potential, Output]), CalculatorOptions.Group];

    public override ImmutableArray<string> Examples =>
        [
            "forces POSCAR-001 --model stillinger-weber -o forces-001.xyz",
            "forces supercell-001.in --qe --potential polymlp.yaml",
        ];

    protected override IReadOnlyList<PlanAction> Plan(Job job) => [new EvaluateStructure()];
}

internal sealed class EvaluateStructure() : Step("evaluate-structure", [], [])
{
    protected override void Run(StepContext run)
    {
        if (
            run.Job.Arguments.Append(run.Settings.Find(CalculatorOptions.Cell)).OfType<string>().ToArray()
            is not [var name]
        )
            throw new RefusalException(
                "forces takes one structure.",
                "name its file, as in: phonoplan forces POSCAR --model stillinger-weber"
            );
        var structure = run.ReadStructure(CalculatorOptions.Name(run.Settings), run.Input(name)).Crystal;
        var result = Evaluate(run, structure);
        if (run.Settings.Find(ForcesCommand.Output) is not { } file)
            run.Print(TextOutput.Capture(output => Write(output, structure, result)));
        else if (Path.GetFullPath(run.Job.OutputPathOf(file)) != Path.GetFullPath(run.Job.PathOf(name)))
            run.WriteText(file, output => Write(output, structure, result));
        else
            throw run.Settings.Refuse(ForcesCommand.Output, "would replace the structure.", "choose another name.");
    }

    private static ForceResult Evaluate(StepContext run, Crystal structure) =>
        (run.Settings.Find(FakeOptions.Model), run.Settings.Find(ForcesCommand.Potential)) switch
        {
            ("springs", null) => throw run.Settings.Refuse(
                FakeOptions.Model,
                "cannot be springs, which are at rest in whatever structure they are given.",
                "choose another model."
            ),
            (not null, null) => ModelForces.Model(run, structure).Evaluate(structure),
            (null, { } file) => EvaluatePotential(run, file, structure),
            _ => throw new RefusalException(
                "forces needs one source of forces.",
                "give either --model or --potential."
            ),
        };

    private static ForceResult EvaluatePotential(StepContext run, string file, Crystal structure)
    {
        run.Set(PolymlpFile.Read(run.Input(file)));
        return WatchedPotential.Use(run, model => model.Evaluate(structure));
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
            output.Line(
                $"{structure.Atoms[i].Element.Symbol, -2} {structure.CartesianPosition(i), 21:F15} {result.Forces[i], 19:F14}"
            );
    }
}
