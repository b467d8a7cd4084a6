using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

var graph = new ActionGraph().Connect([new Repeat(3), new Repeat(4)], [typeof(CheckPhonons)]);
new PlanHarness(graph).Prepare(typeof(CheckPhonons)).Execute().ThrowIfFailed();

internal sealed class Repeat(int n) : PlanAction
{
    public override string Name => $"repeat-{n}";

    public override void Trigger(PlanContext context) => context.Memory.Set(IntMat3.Diagonal(n, n, n));
}

internal sealed class CheckPhonons : PlanAction
{
    public override void Trigger(PlanContext context)
    {
        var supercellMatrix = context.Memory.Get<IntMat3>();

        var silicon = Element.Of("Si");
        var lattice = new Lattice(5.431 * Centring.PrimitiveMatrix('F')!.Value);
        var crystal = new Crystal(lattice, [new(silicon, new(0, 0, 0)), new(silicon, new(0.25, 0.25, 0.25))]);
        var cells = new CellSet(crystal, supercellMatrix, Mat3.Identity);
        var symmetry = CrystalSymmetry.OfSupercell(cells);

        IForceModel model = StillingerWeber.Silicon;
        var forces = model.Evaluate(cells.Supercell, SystematicDisplacements.Generate(cells, symmetry));
        var constants = ForceConstantFit.Harmonic(cells, symmetry, forces).Harmonic;

        var dynamical = new DynamicalMatrix(constants);
        double optical = dynamical.Solve([new Vec3(0, 0, 0)]).Frequencies(0)[5];
        var mesh = new PhononMesh(
            dynamical,
            QGrid.GammaCentred(lattice, new(20, 20, 20)),
            CrystalSymmetry.Find(cells.Primitive)
        );
        var thermal = ThermalProperties.Compute(mesh, [300, 5000]);

        using var file = File.Create($"thermal-{cells.CellCount}.yaml");
        ThermalFiles.WriteProperties(file, thermal, cells.Primitive);

        Console.WriteLine(
            $"{cells.Supercell.Count} atoms: optical mode {optical:F2} THz, Cv {thermal.Points[1].HeatCapacity:F2} J/(K mol) at 5000 K"
        );
        context.Memory.Set(thermal);
    }

    // The law of Dulong and Petit, 3R for each of two atoms.
    public override void FinalCheck(PlanContext context) =>
        ArgumentOutOfRangeException.ThrowIfGreaterThan(
            Math.Abs(context.Memory.Get<ThermalProperties>().Points[1].HeatCapacity / (6 * 8.314462) - 1),
            0.003
        );
}
