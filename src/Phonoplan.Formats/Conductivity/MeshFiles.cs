using System.Globalization;
using Phonoplan.Anharmonic;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Conductivity;

/// <summary>
/// phono3py's files about the mesh itself, and the parts of its file names and HDF5 files that describe the mesh.
/// </summary>
public static class MeshFiles
{
    /// <summary>Writes ir_grid_points.yaml.</summary>
    public static void WriteIrreduciblePoints(Stream stream, ReducedGrid points)
    {
        using var output = new TextOutput(stream);
        var grid = points.Grid;
        var zone = new ZonePoints(grid);
        output.Line($"mesh: {grid.Divisions:[]}");
        output.Line("reciprocal_lattice:");
        output.Rows("", grid.Lattice.Reciprocal, 12, "[F8]");
        output.Line("microzone_lattice:");
        output.Rows("", grid.Steps.Transpose() * grid.Lattice.Reciprocal, 12, "[F8]");
        output.Line($"num_reduced_ir_grid_points: {points.Count}");
        output.Line("ir_grid_points:");
        for (int i = 0; i < points.Count; i++)
        {
            output.Line($"- grid_point: {zone.NumberOf(points.Point(i))}\n  weight: {points.Weight(i)}");
            output.Line($"  grid_address: {grid.ZoneAddressOf(points.Point(i)), 12:[]}");
            output.Line($"  q-point:      {points.QPoint(i), 12:[F7]}");
        }
    }

    /// <summary>Writes grid_address-m….hdf5: the shortest addresses of the grid points.</summary>
    /// <remarks>Those of point i run from grid_mapping_table[i] to just before grid_mapping_table[i + 1].</remarks>
    public static void WriteAddresses(Stream stream, QGrid grid)
    {
        var zone = new ZonePoints(grid);
        var addresses = zone.Addresses.ToArray();
        int[] firsts = [.. Enumerable.Range(0, grid.Count).Select(zone.NumberOf), addresses.Length];
        Open(grid)
            .Add("grid_address", Flatten(addresses), addresses.Length, 3)
            .Add("grid_mapping_table", firsts)
            .Write(stream);
    }

    /// <summary>Writes pp-m…-g….hdf5: the strengths of a point's triplets, in eV².</summary>
    public static void WriteStrengths(Stream stream, ScatteringMesh mesh, GridPoint point, TripletStrengths strengths)
    {
        int triplets = strengths.Weights.Length;
        int[] numbers = [.. strengths.Points.SelectMany(pair => new[] { point.Number, pair.First, pair.Second })];
        Open(mesh.Reduced.Grid)
            .Add("pp", strengths.Values.ToArray(), triplets, mesh.Bands, mesh.Bands, mesh.Bands)
            .Add("triplet", numbers, triplets, 3)
            .Add("weight", strengths.Weights.ToArray())
            .Write(stream);
    }

    internal static int[] Flatten(Int3[] addresses) =>
        [.. addresses.SelectMany(address => new[] { address.X, address.Y, address.Z })];

    /// <summary>Such as "-m111111-g5-s0.1", or "-m111111-g5-b1-s0.1" for band 0.</summary>
    internal static string Suffix(
        ScatteringMesh mesh,
        GridPoint? point = null,
        Broadening broadening = default,
        int? band = null
    )
    {
        string suffix = Suffix(mesh.Reduced.Grid);
        if (point is not null)
            suffix += $"-g{point.Number}";
        if (band is not null)
            suffix += $"-b{band + 1}";
        if (broadening.Sigma is { } sigma)
            suffix += $"-s{Short(sigma)}";
        if (IsCut(broadening))
            suffix += $"-sd{Short(broadening.Reach)}";
        return suffix;
    }

    internal static string Suffix(QGrid grid) => $"-m{grid.Divisions.X}{grid.Divisions.Y}{grid.Divisions.Z}";

    internal static bool IsCut(Broadening broadening) =>
        broadening.Sigma is { } sigma && broadening != Broadening.Gaussian(sigma);

    /// <summary>A number as it stands in file names.</summary>
    internal static string Short(double value)
    {
        // Below this, six decimals would keep one digit at most.
        const double SmallestPlain = 1e-5;
        string format = value is > 0 and < SmallestPlain ? "0.000e+00" : "0.######";
        return value.ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>The datasets with which every file of a mesh begins.</summary>
    internal static Hdf5Output Open(QGrid grid)
    {
        var (x, y, z) = grid.Divisions;
        var output = new Hdf5Output()
            .Add("version", $"phonoplan {typeof(MeshFiles).Assembly.GetName().Version!.ToString(3)}")
            .Add("mesh", (int[])[x, y, z]);
        if (!grid.IsGeneralised)
            return output;
        return output
            .Add("grid_matrix", grid.Matrix.ToArray(), 3, 3)
            .Add("P_matrix", grid.CellEdges.ToArray(), 3, 3)
            .Add("Q_matrix", (grid.Steps * Mat3.Diagonal(x, y, z)).Round().ToArray(), 3, 3);
    }
}
