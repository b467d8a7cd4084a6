using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Numerics;
using static Phonoplan.Formats.Tests.Calculators.SampleOutputs;
using static Phonoplan.Formats.Tests.Calculators.SampleRun;

namespace Phonoplan.Formats.Tests.Calculators;

/// <summary>Born charges and force constants from perturbation theory.</summary>
public class ResponseTests
{
    private static readonly Crystal Grouped = new(Cell.Lattice, Cell.Atoms.OrderBy(atom => atom.Label));
    private static readonly SampleOutputs Run = new(Grouped, new Vec3[4]);
    private static readonly Mat3 Epsilon = Mat3.From([3, 0.1, 0.2, 0.1, 4, 0.3, 0.2, 0.3, 5]);
    private static readonly Mat3[] Charges =
    [
        .. Enumerable.Range(1, 4).Select(n => n * Mat3.From([1, 2, 3, 4, 5, 6, 7, 8, 9])),
    ];

    internal static string BornOutput(string format) =>
        format switch
        {
            "vasp" => Run.Vasprun(
                Table("epsilon", Epsilon.ToArray().Chunk(3))
                    + Table("epsilon_ion", new double[9].Chunk(3))
                    + Table("born_charges", Charges.SelectMany(charge => charge.ToArray()).Chunk(3))
                        .Replace("varray", "array")
            ),
            "outcar" => Run.Outcar(
                $" MACROSCOPIC STATIC DIELECTRIC TENSOR (including local field effects in DFT)\n ---\n{Rows(Epsilon, "")}"
                    + $" BORN EFFECTIVE CHARGES (in e, cummulative output)\n ---\n{string.Concat(Charges.Select(charge => $" ion 1\n{Rows(charge, "1")}"))}"
                    + $" MACROSCOPIC STATIC DIELECTRIC TENSOR IONIC CONTRIBUTION\n ---\n{Rows(default, "")}"
            ),
            _ => Run.CrystalRun(
                "  FR.(eV) COMP.   ALPHA(Re,Im)           EPSILON(Re,Im)                CHI(1)\n"
                    + string.Concat(
                        from i in Enumerable.Range(0, 3)
                        from j in Enumerable.Range(i, 3 - i)
                        select $" 0.000 {"XYZ"[i]}{"XYZ"[j]} 9.0 0.0 {Row(Epsilon[i, j])} 0.0 9.0\n"
                    )
                    + $" ATOMIC BORN CHARGE TENSOR\n{string.Concat(Charges.Select(charge => $" ATOM 1 NA DYNAMIC CHARGE 1.0\n\n 1 2 3\n{Rows(charge, "1")}"))}"
            ),
        };

    /// <summary>Element [m, n] of the Hessian in VASP 5's unit is 12 m + n.</summary>
    internal static string HessianOutput(bool isVasp6) =>
        Run.Vasprun(
            $"<dynmat>\n{(isVasp6 ? "<i name=\"unit\" type=\"string\">THz^2 </i>\n" : "")}"
                + Table(
                    "hessian",
                    Enumerable.Range(0, 144).Select(n => n * (isVasp6 ? 15.633302 * 15.633302 : 1)).Chunk(12)
                )
                + "</dynmat>\n"
        );

    internal static string Data(string name) => Repository.PathOf($"scenarios/calculators/q2r/{name}");

    [Test]
    public void BornCharges_KeepTheirRowsAndColumns([Values("vasp", "outcar", "crystal")] string format)
    {
        using var folder = new ScratchFolder();
        Func<string, DielectricOutput> read =
            format == "crystal" ? DielectricOutput.FromCrystal : DielectricOutput.FromVasp;
        var born = read(folder.Write("run", BornOutput(format))).Born;
        Assert.That(born.Dielectric, Is.EqualTo(Epsilon));
        Assert.That(born.Charges, Is.EqualTo(Charges));
        Assert.That(
            Refusal(() => read(folder.Write("plain", Run.Of(format)))),
            Does.Contain("plain: the output holds no Born charges")
        );
    }

    [Test]
    public void Ph_GivesTheRawCharges_InOldAndNewLayouts()
    {
        using var folder = new ScratchFolder();
        string input = Repository.PathOf("scenarios/alas/unitcell.in"),
            output = Repository.PathOf("scenarios/alas/ph.out");
        string newer =
            File.ReadAllText(output)
                .Replace("dE) in cartesian axis", "dE) in cartesian axis without acoustic sum rule applied (asr)")
            + "Effective charges (d Force / dE) in cartesian axis with asr applied:\n atom 1 Al Mean Z*: 9.0\n E*x ( 9 0 0 )\n";
        var born = DielectricOutput.FromEspresso(input, output).Born;
        Assert.That(born.Charges.Select(charge => charge[0, 0]), Is.EqualTo([2.16, -2.16]).Within(0.1)); // The measured charge of AlAs is 2.18.
        Assert.That(
            DielectricOutput.FromEspresso(input, folder.Write("ph.out", newer)).Born.Charges,
            Is.EqualTo(born.Charges)
        );
        Assert.That(
            Refusal(() => DielectricOutput.FromEspresso(folder.Write("salt.in", SampleStructures.Pw), output)),
            Does.Contain("different cells")
        );
    }

    [Test]
    public void Hessian_LosesItsMassesAndUnit_AndTakesTheSupercellsOrder([Values] bool isVasp6)
    {
        using var folder = new ScratchFolder();
        var constants = ForceConstantOutput
            .FromVasp(folder.Write("vasprun.xml", HessianOutput(isVasp6)), Cell)
            .Constants;

        // Cl and O are rows 0 and 3 of the file, with the masses 34 and 16; the unit factor above has eight digits.
        Assert.That(constants[1, 3][1, 2], Is.EqualTo(-(12 * 1 + 11) * Math.Sqrt(34 * 16)).Within(1e-4));
    }

    [Test]
    public void Q2r_WithTheDipoleTermPutBack_EqualsQ2rWithoutBornCharges()
    {
        ForceConstantOutput polar = ForceConstantOutput.FromQ2r(Data("polar.fc")),
            whole = ForceConstantOutput.FromQ2r(Data("whole.fc"));
        Assert.That(polar.Constants.Compact.ToArray(), Is.EqualTo(whole.Constants.Compact.ToArray()).Within(1e-6)); // The charges have seven decimals.
        Assert.That(polar.Warnings.Single(), Does.Contain("dipole"));
        Assert.That((polar.Born is null, whole.Born is null, whole.Warnings.Length), Is.EqualTo((false, true, 0)));
    }

    private static string Rows(Mat3 tensor, string prefix) =>
        string.Concat(tensor.ToArray().Chunk(3).Select(row => $" {prefix} {Row(row)}\n"));
}
