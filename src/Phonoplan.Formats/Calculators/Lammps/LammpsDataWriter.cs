using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// Writes a LAMMPS data file, with the atom style, types, molecules and charges of the unit cell's file.
/// </summary>
internal static class LammpsDataWriter
{
    // The rounding left by turning the cell.
    private const double TiltNoise = 1e-12;

    public static void Write(TextOutput output, Crystal crystal, StructureFile? source, LammpsUnits units)
    {
        var turn = AtomMatch.Frame(crystal.Lattice).Transpose();
        var box = Box(crystal.Lattice.Vectors * turn);
        var style = source?.Lammps?.Style ?? LammpsAtomStyle.Atomic;
        var sites = source?.Lammps is { } layout
            ? SourceSites.Inherit(crystal, source.Crystal, layout.Sites)
            : new LammpsSite?[crystal.Count];

        // Labels that tell charges apart are not types.
        var typed = crystal.Atoms.Zip(sites, (atom, site) =>
            site is null ? atom : atom with { Label = source!.Species[site.Type].Label }
        );
        var species = new SpeciesTable(new(crystal.Lattice, typed), source);

        string statedUnits = units == LammpsUnits.Metal ? "" : $", units = {units.Name}";
        output.Line($"# {crystal.Formula}{statedUnits}");
        output.Line($"\n{crystal.Count} atoms\n{species.All.Count} atom types\n");
        var (a, b, c) = 1 / units.Length * box.Vectors;
        output.Line($"0.0 {a.X} xlo xhi\n0.0 {b.Y} ylo yhi\n0.0 {c.Z} zlo zhi\n{b.X} {c.X} {c.Y} xy xz yz");
        if (source?.Template is { } labels)
            output.Line($"\n{LammpsData.TypeLabels}\n\n{labels}");
        output.Line("\nMasses\n");
        foreach (var (type, kind) in species.All.Index())
            output.Line($"{type + 1} {kind.Mass / units.Mass} # {kind.Element.Symbol}");

        double chargeScale = (source?.Lammps?.Units ?? LammpsUnits.Metal).Charge / units.Charge;
        output.Line($"\nAtoms # {style.Name}\n");
        for (int i = 0; i < crystal.Count; i++)
        {
            output.Write($"{i + 1}");
            if (style.HasMolecule)
                output.Write($" {sites[i]?.Molecule ?? 0}");
            output.Write($" {species.TypeOf[i] + 1}");
            if (style.HasCharge)
                output.Write($" {chargeScale * (sites[i]?.Charge ?? 0)}");
            var position = box.ToCartesian(box.ToReduced(crystal.CartesianPosition(i) * turn).Wrap());
            if (units.Length == 1)
                output.Write($" {position, 20:F15}");
            else
                output.Write($" {position / units.Length}");
            if (style.HasSpin)
                WriteSpin(output, (crystal.Atoms[i].Moment?.Vector ?? default) * turn);
            output.Line();
        }
    }

    private static void WriteSpin(TextOutput output, Vec3 moment) =>
        output.Write($" {(moment == default ? new Vec3(0, 0, 1) : moment / moment.Length)} {moment.Length}");

    /// <summary>LAMMPS wants a along x, b in the xy plane, c above it, and tilts of at most half a side.</summary>
    private static Lattice Box(Mat3 turned)
    {
        static double Steps(double tilt, double side) =>
            Math.Abs(tilt) < (0.5 + TiltNoise) * side ? 0 : Math.Round(tilt / side);
        static double Tilt(double tilt, double side) =>
            Math.Abs(tilt) < TiltNoise ? 0 : Math.Clamp(tilt, -side / 2, side / 2);

        var (a, b, c) = turned;
        c -= Steps(c.Y, b.Y) * b;
        b -= Steps(b.X, a.X) * a;
        c -= Steps(c.X, a.X) * a;
        return new(Mat3.From([a.X, 0, 0, Tilt(b.X, a.X), b.Y, 0, Tilt(c.X, a.X), Tilt(c.Y, b.Y), c.Z]));
    }
}
