using Phonoplan.Formats.Calculators;

namespace Phonoplan.Plans.Steps;

/// <summary>Reads the tensors from the files that the job names.</summary>
internal sealed class ReadDielectricOutput() : Step("read-dielectric-output", [], [typeof(DielectricOutput)])
{
    protected override void Run(StepContext run)
    {
        string Default(string name) => run.FindInput(name) ?? run.Input(name);
        bool isOutcar = run.Settings.Is(BornOptions.Outcar);
        run.Set(
            (CalculatorOptions.Name(run.Settings) ?? "vasp", run.Job.Arguments) switch
            {
                ("vasp", []) => DielectricOutput.FromVasp(Default(isOutcar ? "OUTCAR" : "vasprun.xml")),
                ("vasp", [var output]) => DielectricOutput.FromVasp(run.Input(output)),
                ("vasp", [var output, var poscar]) when isOutcar => InOrderOf(
                    run,
                    poscar,
                    DielectricOutput.FromVasp(run.Input(output))
                ),
                ("qe", [var input, var output]) => DielectricOutput.FromEspresso(run.Input(input), run.Input(output)),
                ("crystal", []) => DielectricOutput.FromCrystal(Default("crystal.o")),
                ("crystal", [var output]) => DielectricOutput.FromCrystal(run.Input(output)),
                _ => throw new RefusalException(
                    "the number of files does not fit the calculator.",
                    "give one output for --vasp or --crystal, or the pw.x input and the ph.x output for --qe."
                ),
            }
        );
    }

    private static DielectricOutput InOrderOf(StepContext run, string poscar, DielectricOutput output) =>
        output.For(run.ReadStructure("vasp", run.Input(poscar)).Crystal, run.Job.PathOf(poscar));
}
