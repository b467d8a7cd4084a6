using Phonoplan.Formats.Text;

namespace Phonoplan.Cli.Tests.Comparing;

/// <summary>Files whose rows are named by a triplet or a grid address, and not by a q-point.</summary>
internal sealed class DiffRowOrderTests
{
    private const int Rows = 4;
    private const int Bands = 3;
    private static readonly int[] Plain = [0, 1, 2, 3];
    private static readonly int[] Shuffled = [2, 0, 3, 1];

    [Test]
    public void Strengths_FollowTheirTriplets() => AssertThatValuesFollowTheirRows(Strengths, "pp");

    [Test]
    public void Modes_FollowTheirGridAddresses() => AssertThatValuesFollowTheirRows(Modes, "frequenc");

    private static void AssertThatValuesFollowTheirRows(Func<int[], int[], Hdf5Output> file, string quantity)
    {
        using var bench = new Workbench();
        AtomicFile.Write(bench.Folder["plain.hdf5"], file(Plain, Plain).Write);
        AtomicFile.Write(bench.Folder["moved.hdf5"], file(Shuffled, Shuffled).Write);
        AtomicFile.Write(bench.Folder["mixed.hdf5"], file(Shuffled, Plain).Write);

        bench.Succeeds("diff plain.hdf5 moved.hdf5");
        var mixed = bench.Run("diff plain.hdf5 mixed.hdf5");
        Assert.That(mixed.ExitCode, Is.EqualTo(1));
        Assert.That(mixed.Output, Does.Contain(quantity));
    }

    private static Hdf5Output Strengths(int[] rows, int[] rowsOfValues) =>
        new Hdf5Output()
            .Add("triplet", rows.SelectMany(row => new[] { 1, 3 * row, 20 - row }).ToArray(), Rows, 3)
            .Add("weight", Array.ConvertAll(rows, row => row + 1))
            .Add("pp", Values(rowsOfValues, Bands * Bands * Bands, unit: 1e-12), Rows, Bands, Bands, Bands);

    private static Hdf5Output Modes(int[] rows, int[] rowsOfValues) =>
        new Hdf5Output()
            .Add("mesh", Enumerable.Range(5, 3).ToArray())
            .Add("grid_address", rows.SelectMany(row => new[] { row - 1, 1, -2 }).ToArray(), Rows, 3)
            .Add("frequency", Values(rowsOfValues, Bands, unit: 1), Rows, Bands);

    private static double[] Values(int[] rows, int each, double unit) =>
        [.. from row in rows from place in Enumerable.Range(0, each) select unit * (1 + 0.37 * row + place)];
}
