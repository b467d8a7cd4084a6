using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Turns force constants from perturbation theory into phonopy's files. It needs no unit cell.</summary>
internal sealed class ImportConstants() : Step("import-force-constants", [], [typeof(HarmonicConstants)])
{
    public static readonly Option<string> Vasp = Option.Text(
        "--fc --force-constants CREATE_FORCE_CONSTANTS",
        "FILE",
        "Write FORCE_CONSTANTS from the Hessian in a vasprun.xml."
    );

    public static readonly Option<string> Q2r = Option.Text(
        "--q2r",
        "FILE",
        "Write phonopy_params_q2r.yaml from the force constants of q2r.x."
    );

    public static readonly OptionGroup Group = new("Force constants from perturbation theory", [Vasp, Q2r]);

    public static bool IsWanted(Settings settings) => settings.Has(Vasp) || settings.Has(Q2r);

    protected override void Run(StepContext run)
    {
        string? calculator = CalculatorOptions.Name(run.Settings);
        string? fromFc = run.Settings.Find(Vasp);
        string? fromQ2r = run.Settings.Find(Q2r);
        if (fromFc is not null && fromQ2r is not null)
            throw run.Settings.Refuse(Q2r, "cannot be used with --fc.", "keep one of the two.");

        // With --qe, --fc names a file of q2r.x too.
        bool isVasp = fromFc is not null && calculator != "qe";
        if (calculator is not null && calculator != (isVasp ? "vasp" : "qe"))
            throw new RefusalException(
                $"these force constants cannot come from {calculator}.",
                "use --fc for VASP, or --q2r for Quantum ESPRESSO."
            );

        string path = run.Input(fromFc ?? fromQ2r!);
        var constants = run.Set(isVasp ? FromVasp(run, path) : FromQ2r(run, path));
        run.Say($"Force constants of {constants.Cells.Supercell.Formula}, {constants.Cells.Supercell.Count} atoms");
        run.Record("on_site", () => constants[0, 0].ToArray());
    }

    // POSCAR files are written by species, so the displacement file gives the order that later commands expect.
    private static Crystal? PlannedSupercell(StepContext run)
    {
        if (run.FindInput("phonopy_disp.yaml") is not { } path)
            return null;
        var parameters = PhonopyFile.Read(path);
        return parameters.SupercellMatrix is { } matrix ? Supercells.Build(parameters.UnitCell, matrix) : null;
    }

    private static HarmonicConstants FromVasp(StepContext run, string path)
    {
        var constants = run.Checked(path, ForceConstantOutput.FromVasp(path, PlannedSupercell(run)).Constants);
        WriteConstants.Text(run, constants, full: true, CalculatorUnits.Default, Origin.Of(constants.Cells.Supercell));
        return constants;
    }

    private static HarmonicConstants FromQ2r(StepContext run, string path)
    {
        var output = ForceConstantOutput.FromQ2r(path);
        run.WarnAll(output.Warnings);
        var document = new PhonopyDocument(output.Constants.Cells)
        {
            Calculator = "qe",
            ForceConstants = run.Checked(path, output.Constants),
            Born = output.Born,
        };
        run.Write("phonopy_params_q2r.yaml", document.Write);
        return output.Constants;
    }
}
