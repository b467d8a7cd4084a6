using static System.FormattableString;

namespace Phonoplan.Cli.Tests.Calculators;

/// <summary>A shell lists 10 before 9.</summary>
public class ShellOrderTests
{
    private static readonly int[] Rising = [8, 9, 10, 11, 12];
    private static readonly int[] Alphabetical = [10, 11, 12, 8, 9];

    [Test]
    public void OutputsWithoutPositions_AreCollectedByNumber()
    {
        using var bench = new Workbench();
        bench.Folder.Write("geo.gen", "2 F\nNa Cl\n1 1 0 0 0\n2 2 0.5 0.4 0.3\n0 0 0\n4 0 0\n0 5 0\n0 0 6\n");
        bench.Succeeds("init --dftb+ --dim 1 1 1 --rd 5 --random-seed 1");
        foreach (int n in Rising)
            bench.Folder.Write($"{n}.tag", $"forces :real:2:3,2\n{n}e-4 0.0 0.0\n-{n}e-4 0.0 0.0\n");
        string Collect(int[] order)
        {
            bench.Succeeds($"init -f {string.Join(' ', order.Select(n => $"{n}.tag"))}");
            return bench.Folder.Read("FORCE_SETS");
        }

        Assert.That(Collect(Alphabetical), Is.EqualTo(Collect(Rising)));
    }

    [Test]
    public void ThermalFilesWithoutVolumes_MeetTheirRows_InEitherOrderOfTheTable()
    {
        using var bench = new Workbench();
        foreach (int n in Rising)
        {
            double FreeEnergy(int step) => 12 - 0.1 * n - 0.001 * n * step * step;
            var points = Enumerable
                .Range(0, 6)
                .Select(step =>
                    Invariant($"- temperature: {10 * step}\n  free_energy: {FreeEnergy(step)}\n")
                    + $"  entropy: {step}\n  heat_capacity: {step}\n"
                );
            bench.Folder.Write($"t{n}.yaml", "natom: 2\nthermal_properties:\n" + string.Concat(points));
        }

        string Volumes(int[] rows, int[] files)
        {
            bench.Folder.Write(
                "e-v.dat",
                string.Concat(rows.Select(n => Invariant($"{30 + n} {0.01 * (n - 10) * (n - 10) - 10}\n")))
            );
            bench.Succeeds($"qha e-v.dat {string.Join(' ', files.Select(n => $"t{n}.yaml"))} --tmax 30");
            return bench.Folder.Read("volume-temperature.dat");
        }

        static IEnumerable<double> Numbers(string text) =>
            Formats
                .Text.TextSource.FromString(text, "table")
                .Lines()
                .SelectMany(line => line.WithoutComment().Reals("a value"));
        double[] expected = [.. Numbers(Volumes(Rising, Rising))];
        Assert.That(Numbers(Volumes(Rising, Alphabetical)), Is.EqualTo(expected).Within(1e-6));
        Assert.That(Numbers(Volumes(Alphabetical, Alphabetical)), Is.EqualTo(expected).Within(1e-6));
    }
}
