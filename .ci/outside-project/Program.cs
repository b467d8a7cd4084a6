using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;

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
        var constants = ForceConstantSet.FromModel(cells, StillingerWeber.Silicon, cubicCutoff: 4);
        var mesh = ScatteringMesh.Of(constants.Harmonic, new Int3(7, 7, 7));
        var result = ThermalConductivity.Rta(
            new ThreePhonons(mesh, constants.Cubic),
            new ScatteringConditions([300, 600])
        );
        double kappa = result.KappaAtKelvin(300)[0, 0];

        var dynamical = new DynamicalMatrix(constants.Harmonic);
        double optical = dynamical.Solve([new Vec3(0, 0, 0)]).Frequencies(0)[5];
        var thermal = ThermalProperties.Compute(new PhononMesh(dynamical, new Int3(20, 20, 20)), [300, 5000]);
        double heatCapacity = thermal.AtKelvin(5000).HeatCapacity;

        using var file = File.Create($"thermal-{cells.CellCount}.yaml");
        ThermalFiles.WriteProperties(file, thermal, cells.Primitive);

        Console.WriteLine($"{cells.Supercell.Count} atoms: optical mode {optical:F2} THz");
        Console.WriteLine($"kappa {kappa:F0} W/(m K) at 300 K, Cv {heatCapacity:F2} J/(K mol) at 5000 K");
        context.Memory.Set(thermal);
        context.Memory.Set(result);
    }

    public override void FinalCheck(PlanContext context)
    {
        // The law of Dulong and Petit, 3R for each of two atoms.
        double heatCapacity = context.Memory.Get<ThermalProperties>().AtKelvin(5000).HeatCapacity;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Abs(heatCapacity / (6 * 8.314462) - 1), 0.003);

        // A hotter crystal scatters more.
        var result = context.Memory.Get<ThermalConductivity>();
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(
            result.KappaAtKelvin(600)[0, 0],
            result.KappaAtKelvin(300)[0, 0]
        );
    }
}
