using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Formats.Tests.Symmetry;

public class SeekPathTests
{
    [Test]
    public void ReferenceStructures_HaveSeekPathsCellsPointsAndPaths()
    {
        using var folder = new ScratchFolder();
        Outside.Run(
            Outside.Program("tar"),
            ["xf", Outside.ReferenceData("data/band-paths/structures.tar.xz")],
            folder.Path
        );
        var references = YamlFile.Read(Outside.ReferenceData("data/band-paths/paths.yaml")).Entries;
        Assert.That(references, Has.Count.EqualTo(60));
        using var all = Assert.EnterMultipleScope();
        foreach (var (name, expected) in references)
        {
            var crystal = CalculatorRegistry.Of("vasp").ReadStructure(folder[name]).Crystal;
            var path = SeekPath.Find(crystal);
            Assert.That(path.ExtendedLattice, Is.EqualTo(expected["lattice"].Text), name);
            Assert.That(
                path.Stretches.SelectMany(stretch =>
                    stretch.Zip(stretch.Skip(1), (from, to) => $"{from.Label}-{to.Label}")
                ),
                Is.EqualTo(expected["path"].Items.Select(pair => $"{pair.Items[0].Text}-{pair.Items[1].Text}")),
                name
            );

            // The references have eight decimals, and their cells are turned to the standard orientation.
            Mat3 ours = crystal.Lattice.Transform(path.PrimitiveMatrix).Vectors,
                theirs = expected["primitive_lattice"].Matrix;
            Assert.That((ours * ours.Transpose() - theirs * theirs.Transpose()).MaxAbs, Is.LessThan(1e-5), name);
            Assert.That(path.Points, Has.Length.EqualTo(expected["points"].Entries.Count), name);
            Assert.That(
                path.Points.Max(point =>
                    (point.Q * path.PrimitiveMatrix - expected["points"][point.Label].Vector).MaxAbs
                ),
                Is.LessThan(1e-7),
                name
            );
        }
    }

    [Test]
    public void Points_AreTheSameWavesInAnyCell()
    {
        var primitive = Structures.PrimitiveSilicon(a: 5);
        foreach (
            var cell in new[]
            {
                primitive,
                Structures.Silicon(a: 5),
                Supercells.Build(primitive, IntMat3.From([1, 2, 0, 0, 1, -1, 0, 0, -1])),
            }
        )
        {
            var points = SeekPath
                .Find(cell)
                .Points.ToDictionary(point => point.Label, point => 5 * (point.Q * cell.Lattice.Reciprocal).Length);
            Assert.That(
                new[] { points["X"], points["L"], points["W"] },
                Is.EqualTo(new[] { 1, Math.Sqrt(0.75), Math.Sqrt(1.25) }).Within(1e-12)
            );
        }
    }

    [TestCase("GAMMA", @"$\Gamma$"), TestCase("SIGMA_0", @"$\Sigma_0$"), TestCase("H_2", @"$\mathrm{H_2}$")]
    public void Labels_AreWrittenAsPhonopyWritesThem(string label, string latex) =>
        Assert.That(new SpecialPoint(label, default).Latex, Is.EqualTo(latex));
}
