using Phonoplan.Formats.Text;

namespace Phonoplan.Cli.Tests.Comparing;

/// <summary>Kappa files with as many temperatures as points and bands, so no extent tells the axes apart.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class DiffGridOrderTests : IDisposable
{
    private const int Size = 6;
    private static readonly int[] Plain = [0, 1, 2, 3, 4, 5];
    private static readonly int[] Shuffled = [4, 0, 5, 2, 1, 3];

    private readonly Workbench bench = new();

    public void Dispose() => bench.Dispose();

    [Test]
    public void GridPointsInAnotherOrder_AreTheSame()
    {
        Write("a.hdf5", Kappa(Plain, Plain).Add("phonoplan_signature", new double[32]));
        Write("b.hdf5", Kappa(Shuffled, Shuffled));
        bench.Succeeds("diff a.hdf5 b.hdf5");
        bench.Succeeds("diff b.hdf5 a.hdf5");
    }

    [Test]
    public void LinewidthsThatStayBehindTheirPoints_Differ()
    {
        Write("a.hdf5", Kappa(Plain, Plain));
        Write("b.hdf5", Kappa(Shuffled, Plain));
        var result = bench.Run("diff a.hdf5 b.hdf5");
        Assert.That(result.ExitCode, Is.EqualTo(1));
        Assert.That(result.Output, Does.Match(@"gamma: .* at q = \(").And.Not.Contain("kappa"));
    }

    [Test]
    public void GruneisenParameters_FollowTheirPointAndBand()
    {
        static string Point(double q, string bands) =>
            FormattableString.Invariant($"- {{q-position: [{q}, 0, 0], multiplicity: {10 * q}, band: [{bands}]}}\n");
        const string Soft = "{frequency: 1, gruneisen: -0.5}";
        const string Hard = "{frequency: 7, gruneisen: 1.5}";
        string last = Point(0.4, "{frequency: 2, gruneisen: 0.1}, {frequency: 6, gruneisen: 0.9}");

        bench.Folder.Write("a.yaml", $"phonon:\n{Point(0.2, $"{Soft}, {Hard}")}{last}");
        bench.Folder.Write("b.yaml", $"phonon:\n{last}{Point(0.2, $"{Hard}, {Soft}")}");
        bench.Succeeds("diff a.yaml b.yaml");

        bench.Folder.Write("b.yaml", bench.Folder.Read("b.yaml").Replace("0.9", "0.8", StringComparison.Ordinal));
        Assert.That(bench.Run("diff a.yaml b.yaml").Output, Does.Contain("at q = (0.4, 0, 0), band 2"));
    }

    /// <summary>A file in which every value is a function of its temperature, point, band and component.</summary>
    private static Hdf5Output Kappa(int[] points, int[] pointsOfLinewidths)
    {
        static double[] Values(int temperatures, int[] points, int components) =>
            [
                .. from t in Enumerable.Range(0, temperatures)
                from point in points
                from band in Plain
                from component in Enumerable.Range(0, components)
                select 1 + t + 0.37 * point + band + 0.01 * component,
            ];

        return new Hdf5Output()
            .Add("qpoint", points.SelectMany(point => new[] { point / 16.0, 0.125, 0 }).ToArray(), Size, 3)
            .Add("weight", Array.ConvertAll(points, point => point + 1))
            .Add("grid_point", Array.ConvertAll(points, point => point + 16))
            .Add("frequency", Values(1, points, 1), Size, Size)
            .Add("group_velocity", Values(1, points, 3), Size, Size, 3)
            .Add("gv_by_gv", Values(1, points, 6), Size, Size, 6)
            .Add("gamma_isotope", Values(1, points, 1), Size, Size)
            .Add("gamma", Values(Size, pointsOfLinewidths, 1), Size, Size, Size)
            .Add("mode_kappa", Values(Size, points, 6), Size, Size, Size, 6)
            .Add("kappa", Values(1, Plain, 1), Size, 6);
    }

    private void Write(string name, Hdf5Output file) => AtomicFile.Write(bench.Folder[name], file.Write);
}
