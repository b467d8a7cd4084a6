using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;

namespace Phonoplan.Cli.Tests.Origins;

/// <summary>A folder in which a crystal of springs, with rounded coordinates, goes through both workflows.</summary>
internal sealed class SpringProject : IDisposable
{
    public const string Phonon = "phonon --qpoints 0.1 0.2 0.3";
    public const string Phonon3 = "phonon3 --mesh 3 3 2 --br --ts 300 --sigma 1";

    // In Å.
    private const double SpringReach = 5;

    private static readonly IntMat3 Repeats = IntMat3.Diagonal(2, 2, 1);
    private static readonly Crystal Unstrained = BravaisCrystals.Make("hP", seed: 2);

    private Crystal cell = Unstrained;

    public Workbench Bench { get; } = new();

    public CellSet Cells => new(cell, Repeats, Mat3.Identity);

    public static SpringProject Computed(double scale = 1, double stiffness = 1)
    {
        var project = new SpringProject();
        project.Displace(scale);
        project.Collect(stiffness);
        return project;
    }

    /// <summary>Runs init -d and init3 -d on the crystal at another size, and returns their messages.</summary>
    public string Displace(double scale)
    {
        cell = new Crystal(new(scale * Unstrained.Lattice.Vectors), Unstrained.Atoms).Rounded(8);
        Bench.Folder.Write("unit.xyz", Frame(cell, [.. new Vec3[cell.Count]]));
        const string Flags = "--extxyz -c unit.xyz --dim 2 2 1 --pa P -d";
        return Bench.Succeeds($"init {Flags}").Errors + Bench.Succeeds($"init3 {Flags}").Errors;
    }

    /// <summary>Computes the supercells of both workflows and collects their forces.</summary>
    public void Collect(double stiffness)
    {
        Bench.Succeeds($"init -f {Compute(digits: 3, stiffness)}");
        Bench.Succeeds($"init3 --cf3 {Compute(digits: 5, stiffness)}");
    }

    /// <summary>The frequencies or the conductivity that a command gave.</summary>
    public double[] ResultOf(string command)
    {
        if (!command.StartsWith("phonon3", StringComparison.Ordinal))
            return Bench.Frequencies();

        // The supercell is one layer thick, so no heat flows along z.
        using var file = new Hdf5Input(Bench.Folder["kappa-m332-s1.hdf5"]);
        return file.Reals("kappa")[..2];
    }

    public double[] Result(string command)
    {
        Bench.Succeeds(command);
        return ResultOf(command);
    }

    public void Dispose() => Bench.Dispose();

    private static string Frame(Crystal crystal, ImmutableArray<Vec3> forces) =>
        TextOutput.Capture(output =>
        {
            var (a, b, c) = crystal.Lattice.Vectors;
            output.Line($"{crystal.Count}");
            output.Line($"Lattice=\"{a:F12} {b:F12} {c:F12}\" Properties=species:S:1:pos:R:3:forces:R:3");
            foreach (var (n, atom) in crystal.Atoms.Index())
                output.Line($"{atom.Element.Symbol} {crystal.CartesianPosition(n):F14} {forces[n]:F14}");
        });

    // Each atom has the energy ¼ Σ k s² + (Σ k s)³ / 3T², summed over its springs of stiffness k and stretch s. The
    // second term gives a third order that joins three different atoms, so that every cutoff changes the linewidths.
    private ImmutableArray<Vec3> Forces(Crystal displaced, double stiffness)
    {
        const double T = 3; // In eV/Å^(3/2).
        var rest = Cells.Supercell;
        var neighbours = new NeighbourList(rest, SpringReach);
        Vec3 Move(int atom) =>
            rest.Lattice.ToCartesian((displaced.Atoms[atom].Position - rest.Atoms[atom].Position).Centre());
        static double Spring(double length) => 80 / Math.Pow(length, 4);
        var forces = new Vec3[rest.Count];
        for (int atom = 0; atom < rest.Count; atom++)
        {
            double tension = 0;
            foreach (var (other, offset, length) in neighbours[atom])
            {
                double pull = Spring(length) * (offset / length).Dot(Move(other) - Move(atom));
                forces[atom] += stiffness * pull / length * offset;
                tension += pull;
            }

            foreach (var (other, offset, length) in neighbours[atom])
            {
                var pull = stiffness * Math.Pow(tension / T, 2) * Spring(length) / length * offset;
                forces[atom] += pull;
                forces[other] -= pull;
            }
        }

        return [.. forces];
    }

    private string Compute(int digits, double stiffness)
    {
        var outputs = new List<string>();
        var inputs = Directory.GetFiles(Bench.Folder.Path, "supercell-*.xyz").Order(StringComparer.Ordinal);
        foreach (string input in inputs.Where(path => Path.GetFileName(path).Count(char.IsDigit) == digits))
        {
            var crystal = CalculatorRegistry.Of("extxyz").ReadStructure(input).Crystal;
            outputs.Add($"out-{Path.GetFileName(input)}");
            Bench.Folder.Write(outputs[^1], Frame(crystal, Forces(crystal, stiffness)));
        }

        return string.Join(' ', outputs);
    }
}
