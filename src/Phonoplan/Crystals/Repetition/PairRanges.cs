using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>
/// Compares the distances between a supercell's atoms with a cutoff radius, one whole shell at a time.
/// </summary>
/// <remarks>
/// Pairs that symmetry makes equivalent get the same answer. A shell on the radius is neither within nor beyond.
/// </remarks>
internal sealed class PairRanges
{
    private readonly CellSet cells;
    private readonly double[] distances;

    public PairRanges(CellSet cells)
    {
        this.cells = cells;
        distances = new double[WignerSeitzImages.CountPairs(cells)];
        var ideal = new IdealSupercell(cells, cells.Tolerance);
        var nearest = new NearestImages(ideal.Lattice);
        var images = new List<Vec3>();
        int pair = 0;
        foreach (int origin in cells.Representatives)
        {
            for (int atom = 0; atom < cells.Supercell.Count; atom++)
            {
                distances[pair++] = nearest.AddAll(ideal.Between(origin, atom), 0, images);
                images.Clear();
            }
        }
    }

    /// <summary>
    /// Whether two supercell atoms are closer than a radius in Å. An atom is within any radius of itself.
    /// </summary>
    public bool IsWithin(int atom, int other, double radius) =>
        atom == other || Distance(atom, other) < radius - Margin;

    /// <summary>Whether two supercell atoms are further apart than a radius in Å.</summary>
    public bool IsBeyond(int atom, int other, double radius) => Distance(atom, other) > radius + Margin;

    private static double Margin => GeometryTolerances.OffDecimals * GeometryTolerances.OnCutoff;

    private double Distance(int atom, int other) =>
        distances[cells.PrimitiveOf(atom) * cells.Supercell.Count + cells.RelativeTo(atom, other)];
}
