using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>The structure that pw.x and ph.x print when they start.</summary>
internal sealed class EspressoHeader
{
    private double alat;
    private Lattice? lattice;
    private ImmutableArray<TextLine> sites = [];

    public int Atoms { get; private set; }

    public void Take(TextLine line, TextSource source)
    {
        Vec3 NextVector() => Bracketed(source.RequireContent("the lattice"), "the lattice vector");
        if (!sites.IsEmpty)
            return;
        if (line.StartsWith("number of atoms/cell"))
            Atoms = line.After("=").Count(0, "the number of atoms");
        else if (line.StartsWith("celldm(1)"))
            alat = Units.AngstromPerBohr * line.After("=").Real(0, "celldm(1)");
        else if (line.StartsWith("crystal axes:"))
            lattice = line.ToLattice(alat * CellText.Matrix(NextVector));
        else if (line.StartsWith("site n.") && line.Contains("positions"))
            sites = source.Rows(Atoms, "the last position");
    }

    /// <summary>The geometry, for a program that prints this many decimals in units of alat.</summary>
    public ReportedGeometry Geometry(int decimals)
    {
        double rounding = Math.Pow(10, -decimals) * Math.Max(alat, lattice?.Lengths.MaxAbs ?? 0);
        return new()
        {
            Lattice = lattice,
            Positions = [.. sites.Select(site => alat * Bracketed(site, "the position"))],
            Labels = [.. sites.Select(site => site.Word(1, "the species"))],
            Resolution = ReportedGeometry.FinestResolution + rounding,
        };
    }

    private static Vec3 Bracketed(TextLine line, string what) => line.After("=").Spaced("()").Vector(0, what);
}
