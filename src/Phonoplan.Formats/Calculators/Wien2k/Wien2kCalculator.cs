using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>WIEN2k: case.struct in, case.scf out.</summary>
internal sealed class Wien2kCalculator : ICalculator
{
    // case.scf prints reduced positions and lattice constants to five decimals.
    private const double RelativeRounding = 1.5e-5;

    public string Name => "wien2k";

    public string Title => "WIEN2k";

    public string DefaultCellFile => "case.struct";

    public StructureFile ReadStructure(string path) => StructFile.Read(path);

    public string SupercellName(string? number, string? tag = null) =>
        CellText.Tagged("wien2k", tag) + (number is null ? "S" : $"S-{number}.in");

    public IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null) =>
        CellText.OneFile(name, output => StructFile.Write(output, crystal, source));

    /// <summary>
    /// The last iteration lists the inequivalent atoms, with forces in mRy/bohr along the unit vectors of a, b and c.
    /// </summary>
    public IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice)
    {
        using var source = TextSource.Open(path);
        var sites = new List<TextLine>();
        var rows = new List<TextLine>();
        var lengths = lattice.Lengths;
        double? energy = null;
        foreach (var line in source.Lines())
        {
            if (line.StartsWith(":ITE"))
            {
                sites.Clear();
                rows.Clear();
            }
            else if (line.StartsWith(":LAT"))
                lengths = Units.AngstromPerBohr * line.After("=").Vector(0, "the lattice constant");
            else if (line.StartsWith(":POS"))
                Keep(sites, line);
            else if (line.StartsWith(":FGL"))
                Keep(rows, line);
            else if (line.StartsWith(":ENE"))
                energy = Units.EvPerRydberg * line.After("=").Real(0, "the energy");
        }

        if (sites.Count == 0)
            throw BadRun.Foreign(path, "WIEN2k (case.scf)");
        if (rows.Count == 0)
            throw BadRun.NoForces(path, "let the run end, and start it with -fc.");
        if (rows.Count != sites.Count || !rows[^1].Contains("forces"))
            throw BadRun.Unfinished(source);
        if (rows.Find(row => !row.Contains("total forces")) is { } partial)
            throw partial.Refuse(
                "the last iteration has only partial forces, so the run is unconverged or lacked -fc.",
                "continue it with run_lapw -fc 0.1."
            );

        var axes = Mat3.Diagonal(1 / lattice.Lengths.X, 1 / lattice.Lengths.Y, 1 / lattice.Lengths.Z) * lattice.Vectors;
        var cell = sites[0].ToLattice(Mat3.Diagonal(lengths.X, lengths.Y, lengths.Z) * axes);
        double unit = CalculatorUnits.Of(Name).Force;
        var geometry = new ReportedGeometry
        {
            Lattice = cell,
            Positions = [.. sites.Select(site => cell.ToCartesian(site.After("=").Spaced().Vector(0, "the position")))],
            Labels = [.. sites.Where(site => site.Contains("ZZ=")).Select(SymbolOn)],
            Resolution = ReportedGeometry.FinestResolution + RelativeRounding * lattice.Lengths.MaxAbs,
            OmitsEquivalentAtoms = true,
        };
        var forces = rows.Select(row => unit * row.After("ATOM").Spaced().Vector(0, "the force") * axes);
        return [new(path, [.. forces]) { Energy = energy, Geometry = geometry }];
    }

    private static string SymbolOn(TextLine site) =>
        Species.RequireElement(site, site.After("ZZ=").Integer(0, "the atomic number")).Symbol;

    // A spin-polarised run prints the line of each atom, such as :POS001:, once for each spin.
    private static void Keep(List<TextLine> lines, TextLine line)
    {
        string tag = $":{line.Text.Split(':')[1]}:";
        lines.RemoveAll(earlier => earlier.StartsWith(tag));
        lines.Add(line);
    }
}
