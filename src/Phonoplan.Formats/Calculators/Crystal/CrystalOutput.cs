using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>The output of CRYSTAL 14 to 23. Of an optimisation, the final geometry counts.</summary>
internal sealed class CrystalOutput
{
    // In Å. The table of atoms and the lattice vectors of one cell agree in its lengths to their printed digits.
    private const double SameLength = 1e-5;

    private readonly TextSource source;
    private readonly List<Species> species = [];
    private readonly List<TextLine> spins = [];
    private readonly List<Mat3> charges = [];
    private readonly double?[] epsilon = new double?[9];
    private ImmutableArray<Atom> atoms = [];
    private ImmutableArray<Vec3> forces = [];
    private TextLine? parameters;
    private TextLine? optimisation;
    private TextLine? unconverged;
    private TextLine? openShell;
    private Lattice? lattice;
    private double? energy;
    private bool isOptimised;
    private bool hasEnded;

    private CrystalOutput(TextSource source) => this.source = source;

    public static CrystalOutput Read(string path)
    {
        using var source = TextSource.Open(path);
        var output = new CrystalOutput(source);
        foreach (var line in source.Lines())
            output.Take(line);
        return output;
    }

    public StructureFile Structure()
    {
        if (lattice is null || parameters is null)
            throw CellText.Missing(source.Path, "three-dimensional primitive cell", "CRYSTAL");
        if (optimisation is not null && !isOptimised)
            throw optimisation.Refuse(
                "the geometry optimisation is unfinished or did not converge.",
                "continue it until it prints OPT END - CONVERGED."
            );
        if (!((parameters.Vector(0, "the lattice parameter") - lattice.Lengths).MaxAbs < SameLength))
            throw parameters.Refuse(
                "the last table of atoms and the last lattice vectors belong to different cells.",
                "run the final geometry again on its own."
            );

        var moments = new Vec3[atoms.Length];
        int[] numbers = [.. Enumerable.Range(0, atoms.Length)];
        for (int i = 0; i + 1 < spins.Count; i += 2)
            moments[spins[i].Pick(0, numbers, "the atom in ATOMSPIN")] = new(0, 0, spins[i + 1].Integer(0, "the spin"));
        var crystal = CellText.ToCrystal(source.Path, lattice, atoms.WithMoments(moments));
        var file = new StructureFile(source.Path, crystal) { Species = [.. species] };
        const string NoSpins =
            "the run is spin-polarised, but the file holds no ATOMSPIN. "
            + "If the magnetic order lowers the symmetry, give it with --magmom.";
        return openShell is not null && spins.Count == 0 ? file with { Warnings = [openShell.Note(NoSpins)] } : file;
    }

    public CalculatorOutput Forces()
    {
        if (atoms.IsEmpty)
            throw BadRun.Foreign(source.Path, "CRYSTAL");
        if (unconverged is not null)
            throw BadRun.Unconverged(unconverged);
        if (optimisation is not null)
            throw BadRun.Relaxed(optimisation, "run it again without OPTGEOM.");
        if (!hasEnded)
            throw BadRun.Unfinished(source);
        if (forces.IsEmpty)
            throw BadRun.NoForces(source.Path, "run it again with GRADCAL.");
        return new(source.Path, forces) { Energy = energy, Geometry = ReportedGeometry.Of(Structure().Crystal) };
    }

    public (Crystal Cell, BornCharges Born) Dielectric()
    {
        var cell = Structure().Crystal;
        if (charges.Count != cell.Count || epsilon[0] is null)
            throw BadRun.NoBorn(source.Path, "run FREQCALC with INTENS and INTCPHF.");

        // Only the upper triangle is printed.
        double Component(int row, int column) =>
            epsilon[3 * row + column] ?? epsilon[3 * column + row] ?? throw BadRun.Unfinished(source);
        Vec3 Row(int row) => new(Component(row, 0), Component(row, 1), Component(row, 2));
        return (cell, new(new Mat3(Row(0), Row(1), Row(2)), [.. charges]));
    }

    private void Take(TextLine line)
    {
        if (line.StartsWith("PRIMITIVE CELL - CENTRING CODE"))
            ReadAtoms();
        else if (line.StartsWith("DIRECT LATTICE VECTORS CARTESIAN COMPONENTS"))
            lattice = line.ToLattice(Skip(1).Matrix("the lattice vector"));
        else if (line.StartsWith("ATOMSPIN") && line.Words.Length == 1)
            ReadSpins();
        else if (line.StartsWith("ATOMIC SPINS SET TO"))
            ReadEchoedSpins();
        else if (line.Contains("OPTIMIZATION - POINT"))
        {
            optimisation = line;
            isOptimised = false;
        }
        else if (line.Contains("OPT END - CONVERGED"))
            isOptimised = true;
        else if (line.Contains("UNRESTRICTED OPEN SHELL"))
            openShell = line;
        else if (line.StartsWith("== SCF ENDED"))
        {
            unconverged = line.Contains("CONVERGENCE ON") ? null : line;
            energy = unconverged is null ? Units.EvPerHartree * line.After("E(AU)").Real(0, "the energy") : null;
        }
        else if (line.Contains("TOTAL ENERGY + DISP (AU)"))
            energy = Units.EvPerHartree * line.After("(AU)").Real(0, "the energy");
        else if (line.StartsWith("CARTESIAN FORCES IN HARTREE/BOHR"))
            ReadForces();
        else if (line.Contains("ALPHA(RE") && line.Contains("EPSILON"))
            ReadEpsilon();
        else if (line.StartsWith("ATOMIC BORN CHARGE TENSOR"))
            charges.Clear();
        else if (line.StartsWith("ATOM ") && line.Contains("DYNAMIC CHARGE"))
            charges.Add(Skip(1).Matrix("the Born charge", firstWord: 1));
        else
            hasEnded |= line.StartsWith("EEEEEEEEEE TERMINATION");
    }

    private TextSource Skip(int lines)
    {
        for (int i = 0; i < lines; i++)
            source.RequireContent("the table");
        return source;
    }

    private void ReadAtoms()
    {
        parameters = Skip(1).RequireContent("the lattice parameters");
        int count = Skip(1).RequireContent("the atoms").After("UNIT CELL:").Count(0, "the number of atoms");
        Skip(2);
        var rows = source.Rows(count, "the last atom");
        atoms = [.. rows.Select(row => CrystalCalculator.SpeciesOf(species, row, 2).At(row.Vector(4, "the position")))];
    }

    private void ReadForces()
    {
        const double Unit = Units.EvPerHartree / Units.AngstromPerBohr;
        Skip(1);
        forces = CellText.Rows(atoms.Length, () =>
            Unit * source.RequireContent("the last force").Vector(2, "the force")
        );
    }

    // The input, if it was copied into the output: a count, then pairs of an atom and its spin over any number of
    // lines.
    private void ReadSpins()
    {
        int count = source.RequireContent("the spins").Count(0, "the number of spins");
        spins.Clear();
        while (spins.Count < 2 * count)
            spins.AddRange(source.RequireContent("the spins").AsList().EachWord());
    }

    // CRYSTAL's own table: the atom, its atomic number and its spin, in fields of 4, 4 and 2 characters that may touch.
    private void ReadEchoedSpins()
    {
        const int NumberWidth = 4;
        const int SpinWidth = 2;
        spins.Clear();
        while (source.Peek() is { Words: [var first, ..] } row && first.All(char.IsAsciiDigit))
        {
            // Entries are cut from the right, since the indentation may have been lost.
            string rest = row.Text.TrimEnd();
            while (rest.Length > NumberWidth + SpinWidth && !string.IsNullOrWhiteSpace(rest))
            {
                int atomEnd = rest.Length - NumberWidth - SpinWidth;
                int atomStart = Math.Max(0, atomEnd - NumberWidth);
                spins.Add(row.With(rest[atomStart..atomEnd]));
                spins.Add(row.With(rest[^SpinWidth..]));
                rest = rest[..atomStart];
            }

            source.Next();
        }
    }

    // Rows of "[frequency] XY Re(α) Im(α) ε ...", the static ones first.
    private void ReadEpsilon()
    {
        Array.Clear(epsilon);
        while (source.Peek() is { } row)
        {
            int at = Array.FindIndex(row.Words, word => word is [>= 'X' and <= 'Z', >= 'X' and <= 'Z']);
            if (at is not (0 or 1))
                return;
            string axes = row.Words[at];
            epsilon[3 * (axes[0] - 'X') + (axes[1] - 'X')] ??= row.Real(at + 3, "the dielectric tensor");
            source.Next();
        }
    }
}
