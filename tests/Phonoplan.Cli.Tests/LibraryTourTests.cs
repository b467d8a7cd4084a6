using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;

namespace Phonoplan.Cli.Tests;

/// <summary>The manual's way from a crystal to its conductivity is short, and right.</summary>
public class LibraryTourTests
{
    [Test]
    public void TheTour_GivesTheConductivityOfTheLongWay()
    {
        var supercellMatrix = IntMat3.Diagonal(3, 3, 3);

        var silicon = Element.Of("Si");
        var lattice = new Lattice(5.431 * Centring.PrimitiveMatrix('F')!.Value);
        var crystal = new Crystal(lattice, [new(silicon, new(0, 0, 0)), new(silicon, new(0.25, 0.25, 0.25))]);
        var cells = new CellSet(crystal, supercellMatrix, Mat3.Identity);
        var constants = ForceConstantSet.FromModel(cells, StillingerWeber.Silicon, cubicCutoff: 4);
        var mesh = ScatteringMesh.Of(constants.Harmonic, new Int3(7, 7, 7));
        var result = ThermalConductivity.Rta(
            new ThreePhonons(mesh, constants.Cubic),
            new ScatteringConditions([300, 600])
        );
        double kappa = result.KappaAtKelvin(300)[0, 0];

        static double LongWay(AnharmonicCrystal model) =>
            ThermalConductivity.Rta(model.On(7), new ScatteringConditions([300])).Kappa(0)[0, 0];
        Assert.That(kappa, Is.EqualTo(LongWay(new(new(constants.Harmonic), constants.Cubic))).Within(1e-9).Percent);

        // Constants from displacements of 0.001 Å, not 0.03 Å, lack an error of finite differences of about 2%.
        Assert.That(kappa, Is.EqualTo(LongWay(AnharmonicCrystal.Silicon)).Within(3).Percent);
    }

    [Test]
    public void TheTour_IsTheOneTestedAndTakesAtMostEightStatements()
    {
        static string Squeezed(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c)));
        string tour = Manual.Blocks("docs/library.md", "csharp").First();
        string tested = File.ReadAllText(Repository.PathOf("tests/Phonoplan.Cli.Tests/LibraryTourTests.cs"));
        Assert.That(Squeezed(tested), Does.Contain(Squeezed(tour)));
        Assert.That(tour.Count(c => c == ';'), Is.LessThanOrEqualTo(8));
    }
}
