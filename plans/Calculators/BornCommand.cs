using System.Text;
using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harness;
using Phonoplan.Numerics;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Phonons;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Calculators;

/// <summary>Prints a BORN file, as phonopy-vasp-born, phonopy-qe-born and phonopy-crystal-born do.</summary>
internal sealed class BornCommand : Command
{
    public static readonly Option<bool> Outcar = Option.Switch(
        "--outcar",
        "Read OUTCAR instead of vasprun.xml when no file is named."
    );

    public static readonly Option<bool> Symmetrise = Option.Switch(
        "--st --symmetrize-tensors !--nost !--no-symmetrize-tensors",
        "Impose the crystal's symmetry and charge neutrality (on by default)."
    );

    public static readonly OptionGroup Group = new(
        "Born charges",
        [
            CalculatorOptions.FlagOf("vasp"),
            CalculatorOptions.FlagOf("qe"),
            CalculatorOptions.FlagOf("crystal"),
            Outcar,
            Symmetrise,
            CellOptions.PrimitiveAxes,
            CellOptions.Dim,
            CellOptions.Tolerance,
            CellOptions.Magmom,
        ]
    );

    public override string Name => "born";

    public override string Summary =>
        "Print a BORN file from the dielectric tensor and Born charges in a calculator's output.";

    public override string Arguments => "[FILE…]";

    public override ImmutableArray<OptionGroup> Options => [Group];

    public override ImmutableArray<string> Examples =>
        ["born --vasp vasprun.xml > BORN", "born --qe NaCl.in NaCl.ph.out > BORN", "born --crystal crystal.o > BORN"];

    protected override IReadOnlyList<PlanAction> Plan(Job job) => [new ReadDielectricOutput(), new PrintBorn()];
}

/// <summary>Reads the tensors from the files that the job names.</summary>
internal sealed class ReadDielectricOutput() : Step("read-dielectric-output", [], [typeof(DielectricOutput)])
{
    protected override void Run(StepContext run)
    {
        string Default(string name) => run.FindInput(name) ?? run.Input(name);
        bool isOutcar = run.Settings.Is(BornCommand.Outcar);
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

/// <summary>Symmetrises the tensors and prints those of the independent atoms.</summary>
internal sealed class PrintBorn() : Step("print-born", [typeof(DielectricOutput)], [])
{
    // Well-converged charges obey symmetry and neutrality to a few hundredths of e.
    private const double LargestUsualChange = 0.1;

    protected override void Run(StepContext run)
    {
        var (cell, raw) = run.Get<DielectricOutput>();
        double tolerance =
            run.Settings.Maybe(CellOptions.Tolerance) * CalculatorUnits.Of(CalculatorOptions.Name(run.Settings)).Length
            ?? CellSet.DefaultTolerance;
        if (run.Settings.TryGet(CellOptions.Magmom, out var moments))
            cell = WithMoments(run, cell, moments);
        var symmetry = CrystalSymmetry.Find(cell, tolerance, ignoreMasses: true);

        // Every choice of cells has the same independent atoms in the same order, so these options are only checked.
        _ = new CellSet(
            cell,
            run.Settings.Get(CellOptions.Dim, IntMat3.Identity),
            run.Settings.Find(CellOptions.PrimitiveAxes)?.Matrix ?? Mat3.Identity,
            tolerance
        );

        var born = run.Settings.Is(BornCommand.Symmetrise, fallback: true) ? raw.Symmetrise(symmetry) : raw;
        double change = born.Charges.Zip(raw.Charges, (after, before) => (after - before).MaxAbs).Max();
        if (change > LargestUsualChange)
            run.Warn(
                FormattableString.Invariant(
                    $"symmetry and neutrality changed a Born charge by {change:F3} e. Converge the k-points, and give any magnetic order with --magmom."
                )
            );

        using var text = new MemoryStream();
        BornFile.Write(text, born, symmetry);
        run.Print(Encoding.UTF8.GetString(text.ToArray()).TrimEnd());
        run.Record("dielectric", () => born.Dielectric.ToArray());
        run.Record("charges", () => symmetry.IndependentAtoms.Select(atom => born.Charges[atom].ToArray()).ToArray());
    }

    private static Crystal WithMoments(StepContext run, Crystal cell, ImmutableArray<double> moments) =>
        moments.Length == cell.Count || moments.Length == 3 * cell.Count
            ? new(
                cell.Lattice,
                cell.Atoms.WithMoments([
                    .. moments
                        .Chunk(moments.Length / cell.Count)
                        .Select(m => m is [var z] ? new Vec3(0, 0, z) : Vec3.From(m)),
                ])
            )
            : throw run.Settings.Refuse(
                CellOptions.Magmom,
                $"has {moments.Length} numbers for {cell.Count} atoms.",
                "give one or three for each atom."
            );
}
