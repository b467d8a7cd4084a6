using Phonoplan.Crystals;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Numerics;
using Phonoplan.Vibrations;

namespace Phonoplan.Formats.Tests.Vibrations;

/// <summary>The XML files in Data are as pw.x 6.7 left them for the inputs beside them. The expected numbers are those that it printed.</summary>
public sealed class FrameFileTests : IDisposable
{
    private const string Qbox = """
        <?xml version="1.0" encoding="UTF-8"?>
        <fpmd:simulation xmlns:fpmd="http://www.quantum-simulation.org/ns/fpmd/fpmd-1.0">
        [qbox] <cmd>run 0 10</cmd>
        <iteration count="1">
          <etotal_int> -1.0 </etotal_int>
        <eigenset>
          <eigenvalues spin="0" kpoint="0 0 0" weight="1" n="3">
           -9.5 -7.25
           1.5
          </eigenvalues>
        </eigenset>
          <etotal> -2.0 </etotal>
        <atomset>
        <unit_cell
            a=" 20 0 0"
            b=" 0 20 0"
            c=" 0 0 20" />
          <atom name="C2" species="carbon">
            <position> 0 0 2 </position>
            <force> 0 0 -0.5 </force>
          </atom>
          <atom name="O1" species="oxygen">
            <position> 0 0 0 </position>
            <force> 0 0 0.5 </force>
          </atom>
        </atomset>
          <dipole_total> 0 0 1 </dipole_total>
        </iteration>
        </fpmd:simulation>
        """;

    private readonly ScratchFolder folder = new();

    [TestCase("paired", -2.24428484, -0.10848562, 0.01908093, 0.7)]
    [TestCase("spin", -3.19523011, -0.06836034, 0.01034637, 1.8)]
    public void RealXml_HoldsWhatPwPrinted(
        string name,
        double energy,
        double firstForce,
        double lastForce,
        double lastX
    )
    {
        var frame = FrameFiles.Read(Data(name), Quantity.Forces).Single();
        double[] read =
        [
            frame.Energy!.Value,
            frame.Forces[0].X * Units.AngstromPerBohr,
            frame.Forces[^1].Z * Units.AngstromPerBohr,
        ];
        Assert.That(
            read.Select(value => value / Units.EvPerRydberg),
            Is.EqualTo([energy, firstForce, lastForce]).Within(1e-8)
        );
        Assert.That(
            new[] { frame.Positions[^1].X, frame.Lattice!.Vectors[1, 0] },
            Is.EqualTo([lastX, 0.3]).Within(1e-6)
        );
    }

    [Test]
    public void RealXml_HasTheBandsOfEachSpinAndPoint()
    {
        var (paired, spin) = (
            FrameFiles.Read(Data("paired"), Quantity.Levels).Single(),
            FrameFiles.Read(Data("spin"), Quantity.Levels).Single()
        );
        Assert.That(paired.SelectLevels(), Is.EqualTo([-10.3118, 0.8109, 3.3276]).Within(6e-5));
        Assert.That(spin.SelectLevels(spins: [1]), Is.EqualTo([-10.9277, -1.4337, 0.9803]).Within(6e-5));
        Assert.That(
            spin.SelectLevels([1, 2], [0, 1], kPoint: 1),
            Is.EqualTo([-6.1837, 3.8975, -4.5097, 4.2662]).Within(6e-5)
        );
        Assert.That(
            () => paired.SelectLevels(spins: [1]),
            Throws.TypeOf<InputException>().With.Message.Contains("spin down")
        );
    }

    [Test]
    public void AnUnconvergedRun_IsRefused() =>
        Assert.That(
            () =>
                Read(
                    File.ReadAllText(Data("spin")).Replace("achieved>true", "achieved>false", StringComparison.Ordinal)
                ),
            Throws.TypeOf<InputException>().With.Message.Contains("did not converge")
        );

    [Test]
    public void Qbox_AtomsReturnToTheOrderOfTheirNumbers()
    {
        var frame = Read(Qbox).Single();
        Assert.That(frame.Labels, Is.EqualTo(["O", "C"]));
        Assert.That(
            frame.GroupedBy([Element.Of("C")]).Forces[0].Z,
            Is.EqualTo(-0.5 * Units.EvPerHartree / Units.AngstromPerBohr).Within(1e-12)
        );
        double[] read = [frame.Energy!.Value, frame.Dipoles["total"].Z, .. frame.SelectLevels()];
        Assert.That(read, Is.EqualTo([-2 * Units.EvPerHartree, Units.AngstromPerBohr, -9.5, -7.25, 1.5]));
    }

    [Test]
    public void AnOutputThatIsCutAnywhere_IsRefused([Values] bool isQbox)
    {
        string text = isQbox ? Qbox : File.ReadAllText(Data("spin")).TrimEnd();
        for (int length = 0; length < text.Length; length += isQbox ? 3 : 97)
            Assert.That(() => Read(text[..length]), Throws.TypeOf<InputException>(), $"cut after {length} characters");
    }

    [TestCase("1\n# positions{angstrom}\nH 0 0 1\n", "holds positions")]
    [TestCase("1\n\nH 0 0 0 0.1 0.2 0.3\n", "several vectors")]
    [TestCase("2\n\nH 0.100 0.200 0.300\n", "incomplete")]
    [TestCase("1\n\nH 0.100 0.200 0.3", "incomplete")]
    public void AnXyzFileThatIsNotWholeForces_IsRefused(string text, string cause) =>
        Assert.That(() => Read(text), Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [Test]
    public void XyzAndModes_KeepTheGeometry_InACellOfAnyOrientation([Values] bool isUpright)
    {
        var cell = isUpright
            ? Lattice.FromParameters(new(4, 5, 6), new(80, 95, 110))
            : Structures.PrimitiveSilicon().Lattice;
        var geometry = new Geometry([new(Element.Of("N"), new(0.1, 0.2, 0.3)) { Label = "N1" }], cell);
        var modes = NormalModes.FromHessian(geometry, [3, 1, 0, 1, -2, 0, 0, 0, 5], SumRule.None);
        using (var stream = File.Create(folder["a.xyz"]))
            XyzTrajectory.Write(stream, [geometry]);
        using (var stream = File.Create(folder["a.yaml"]))
            ModesYaml.Write(stream, modes, [0]);
        Assert.That(ModesYaml.Read(folder["a.yaml"]).Hessian(), Is.EqualTo(modes.Hessian()).Within(1e-11));
        foreach (
            var read in new[] { FrameFiles.ReadGeometry(folder["a.xyz"]), ModesYaml.Read(folder["a.yaml"]).Geometry }
        )
        {
            Assert.That(read.Atoms, Is.EqualTo(geometry.Atoms));
            Assert.That((read.Lattice!.Vectors - cell.Vectors).MaxAbs, Is.LessThan(1e-9));
        }
    }

    [Test]
    public void TheSecondLine_SetsTheUnits()
    {
        var geometry = FrameFiles.ReadGeometry(
            folder.Write(
                "a.xyz",
                "1\n# CELL(abcABC): 10 10 10 90 90 90 positions{atomic_unit} cell{atomic_unit}\nh 1 0 0"
            )
        );
        Assert.That(geometry.Positions[0], Is.EqualTo(new Vec3(Units.AngstromPerBohr, 0, 0)));
        Assert.That(geometry.Lattice!.Lengths.Y, Is.EqualTo(10 * Units.AngstromPerBohr).Within(1e-12));
    }

    [Test]
    public void Grep_TakesColumnsOfMatchingLines() =>
        Assert.That(
            FrameFiles.Grep(folder.Write("output", Qbox), "<force>", [3]).Select(row => row[0]),
            Is.EqualTo([-0.5, 0.5])
        );

    public void Dispose() => folder.Dispose();

    private static string Data(string name) =>
        Repository.PathOf($"tests/Phonoplan.Formats.Tests/Vibrations/Data/{name}.xml");

    private List<Frame> Read(string text) => [.. FrameFiles.Read(folder.Write("output", text), Quantity.Forces)];
}
