using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>ABINIT. A supercell is written as its structure variables, to be joined to the user's settings.</summary>
/// <param name="settings">The words of those settings, if known. ABINIT refuses a variable that is given twice.</param>
internal sealed class AbinitCalculator(IReadOnlyCollection<string>? settings = null) : ICalculator
{
    // Users set tolvrs out of reach to get all nstep cycles; a residual under this still gives usable forces.
    private const double UsableResidual = 1e-6;

    private const int TypesPerLine = 20;

    // ABINIT otherwise stops at a cell that is not primitive, or whose translations are not simple fractions.
    private static readonly string[] RelaxedChecks = ["chkprim", "chksymtnons"];

    public string Name => "abinit";

    public string Title => "ABINIT";

    public string DefaultCellFile => "unitcell.in";

    public StructureFile ReadStructure(string path) => AbinitInput.Read(path);

    public string SupercellName(string? number, string? tag = null) => CellText.SupercellName(number, tag, ".in");

    public IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null) =>
        CellText.OneFile(name, output => Write(output, crystal.RightHanded(), source));

    public IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice)
    {
        using var source = TextSource.Open(path);
        var output = new CalculatorOutput(path, []);
        var geometry = new ReportedGeometry();
        Element[] elements = [];
        TextLine[] types = [];
        bool hasEnded = false;
        foreach (var line in source.Lines())
        {
            if (line.StartsWith("R(1)="))
                geometry = geometry with { Lattice = ReadLattice(line, source) };
            else if (line.StartsWith("typat "))
                types = [.. Values(line, source)];
            else if (line.StartsWith("znucl "))
                elements = [.. Values(line, source).Select(AbinitInput.ElementOf)];
            else if (line.StartsWith("cartesian coordinates (angstrom) at end"))
                geometry = geometry with { Positions = Table(source, "the position") };
            else if (line.StartsWith("cartesian forces (eV/Angstrom) at end"))
            {
                if (!output.Forces.IsEmpty)
                    throw BadRun.Relaxed(line, "run one dataset, with ionmov 0.");
                output = output with { Forces = Table(source, "the force") };
            }
            else if (line.StartsWith("etotal "))
                output = output with { Energy = Units.EvPerHartree * line.Spaced(":").Real(1, "the energy") };
            else if (line.Contains("was not enough SCF cycles"))
                output = output with { Warnings = [NearMiss(line, source.RequireContent("the residual"))] };
            else
                hasEnded |= line.StartsWith("Calculation completed");
        }

        if (geometry.Lattice is null)
            throw BadRun.Foreign(path, Title);
        if (!hasEnded)
            throw BadRun.Unfinished(source);
        if (output.Forces.IsEmpty)
            throw BadRun.NoForces(path, "run it again with optforces 1, and give the main output, not the log.");
        geometry = geometry with { Labels = [.. types.Select(type => type.Pick(0, elements, "typat").Symbol)] };
        return [output with { Geometry = geometry }];
    }

    private void Write(TextOutput output, Crystal crystal, StructureFile? source)
    {
        var species = new SpeciesTable(crystal, source);
        foreach (string check in RelaxedChecks.Except(settings ?? [], StringComparer.OrdinalIgnoreCase))
            output.Line($"{check} 0 # Leave this out of the settings that you add.");
        output.Line($"natom {crystal.Count}");
        output.Line($"ntypat {species.All.Count}");
        output.Line("znucl " + string.Join(' ', species.All.Select(kind => kind.Element.Number)));
        if (species.All.Any(kind => kind.Mass != kind.Element.Mass))
            output.Line("amu " + string.Join(' ', species.All.Select(kind => TextOutput.Float(kind.Mass))));
        output.Line("typat");
        foreach (int[] types in species.TypeOf.Chunk(TypesPerLine))
            output.Line(" " + string.Join(' ', types.Select(type => type + 1)));
        output.Line("acell 1 1 1\nrprim");
        output.WriteRows(1 / Units.AngstromPerBohr * crystal.Lattice.Vectors);
        output.Line("xred");
        foreach (var atom in crystal.Atoms)
            output.Line($" {atom.Position, 19:F15}");
        if (crystal.Atoms.All(atom => atom.Moment is null))
            return;
        output.Line("spinat");
        foreach (var atom in crystal.Atoms)
            output.Line($" {atom.Moment?.Vector ?? default}");
    }

    private static Lattice ReadLattice(TextLine first, TextSource source)
    {
        static Vec3 Axis(TextLine row) =>
            Units.AngstromPerBohr * row.After("=").Spaced().Vector(0, "the lattice vector");
        Vec3 NextAxis() => Axis(source.Require("the lattice"));
        return first.ToLattice(new(Axis(first), NextAxis(), NextAxis()));
    }

    /// <summary>The warning for a cycle that almost converged. Any other is refused.</summary>
    private static string NearMiss(TextLine line, TextLine residual)
    {
        bool isUsable =
            residual.Contains("exceeds") && Math.Abs(residual.After("=").Real(0, "the residual")) < UsableResidual;
        if (!isUsable)
            throw BadRun.Unconverged(line);
        string miss = string.Join(' ', residual.Words);
        return line.Note($"the cycle missed its tolerance ({miss}), but came close enough for the forces to be used.");
    }

    /// <summary>The values after a variable's name, which may go on for several lines.</summary>
    private static List<TextLine> Values(TextLine first, TextSource source)
    {
        List<TextLine> values = [.. first.EachWord().Skip(1).TakeWhile(word => word.StartsWithNumber())];
        while (source.Peek().StartsWithNumber())
            values.AddRange(source.Next()!.EachWord());
        return values;
    }

    private static ImmutableArray<Vec3> Table(TextSource source, string what)
    {
        var rows = ImmutableArray.CreateBuilder<Vec3>();
        while (source.Peek().StartsWithNumber())
            rows.Add(source.Require(what).Vector(1, what));
        return rows.ToImmutable();
    }
}
