using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>The real-space force constants of q2r.x, in its text format.</summary>
internal static class Q2rFile
{
    // q2r.x gives masses in Rydberg units, twice the electron's.
    private const double RydbergMassesPerAmu = 911.444243;

    public static (HarmonicConstants Constants, BornCharges? Born) Read(string path, List<string> warnings)
    {
        using var source = TextSource.Open(path);
        var (cell, alat) = ReadCell(source, warnings);
        var flag = source.RequireContent("the flag for Born charges");
        var born = flag.Words[0].TrimStart('.') switch
        {
            ['T' or 't', ..] => new BornCharges(
                source.Matrix("the dielectric tensor"),
                CellText.Rows(cell.Count, () => ReadCharge(source))
            ),
            ['F' or 'f', ..] => null,
            _ => throw flag.Refuse(
                "T or F should be on this line, to say whether Born charges follow.",
                "check the numbers of species and atoms in the first line."
            ),
        };

        var line = source.RequireContent("the q-point grid");
        var grid = Counts(line, "the q-point grid");
        var cells = line.Blame(() => new CellSet(cell, IntMat3.Diagonal(grid.X, grid.Y, grid.Z), Mat3.Identity));
        double[] constants = ReadConstants(source, cells);
        if (born is null || born.Charges.All(charge => charge.MaxAbs == 0))
            return (new(cells, constants), null);

        double alpha = flag.Words.Length > 1 ? flag.Real(1, "the Ewald parameter") : 1;
        flag.Blame(() => new RigidIonTerm(cells, born, alpha * Math.Pow(alat, -2))).AddTo(constants);
        warnings.Add(
            flag.Note(
                "the file holds Born charges, so q2r.x has already treated the dipole-dipole term: "
                    + "it took it out of these force constants. "
                    + "The term was put back, and the charges are kept for the non-analytic correction, "
                    + "so it counts once."
            )
        );
        return (new(cells, constants), born);
    }

    private static Int3 Counts(TextLine line, string what) =>
        new(line.Count(0, what), line.Count(1, what), line.Count(2, what));

    private static Mat3 ReadCharge(TextSource source)
    {
        source.RequireContent("the last Born charge").Integer(0, "the atom's number");
        return source.Matrix("the Born charge");
    }

    private static (Crystal, double Alat) ReadCell(TextSource source, List<string> warnings)
    {
        var head = source.RequireContent("the header").Spaced();
        if (head.StartsWith("<"))
            throw head.Refuse(
                "the XML form of q2r.x files is not supported.",
                "give fildyn and flfrc names that do not end in .xml."
            );
        int types = head.Count(0, "the number of species");
        int count = head.Count(1, "the number of atoms");
        int ibrav = head.Integer(2, "ibrav");
        double[] celldm = [.. Enumerable.Range(3, 6).Select(word => head.Real(word, "celldm"))];
        double alat = celldm[0] * Units.AngstromPerBohr;
        var inAlat = ibrav == 0 ? source.Matrix("the lattice vector") : Ibrav.Vectors(head, ibrav, celldm);
        var lattice = head.ToLattice(alat * inAlat);
        var species = CellText.Rows(types, () => ReadSpecies(source, warnings));
        Atom AtomOn(TextLine row) =>
            row.Pick(1, species, "the species").At(lattice.ToReduced(alat * row.Vector(2, "the position")));
        var atoms = source.Rows(count, "the positions").Select(AtomOn);
        return (CellText.ToCrystal(source.Path, lattice, atoms), alat);
    }

    private static Species ReadSpecies(TextSource source, List<string> warnings)
    {
        const int MassDecimals = 7;
        var row = source.RequireContent("the species").Spaced("'");
        string label = row.Word(1, "the species");
        var species = new Species(PwInput.ElementOf(row, label), label);
        double mass = Math.Round(row.Real(2, "the mass") / RydbergMassesPerAmu, MassDecimals);
        return species.WithMass(mass, row, warnings);
    }

    /// <summary>Each block "α β a b" lists Φ_αβ(a in cell R, b in cell 0) for every R.</summary>
    private static double[] ReadConstants(TextSource source, CellSet cells)
    {
        int atoms = cells.Primitive.Count;
        int cellCount = cells.CellCount;
        int length = InputException.Blame(source.Path, 0, () =>
            Limits.RequireDoubles(9.0 * atoms * cells.Supercell.Count, "these force constants", "use a coarser grid.")
        );
        var constants = new double[length];
        var isRead = new bool[length];
        double unit = CalculatorUnits.Of("qe").ForceConstants;
        int[] axes = [0, 1, 2];
        int[] numbers = [.. Enumerable.Range(0, atoms)];
        for (int block = 0; block < length / cellCount; block++)
        {
            var head = source.RequireContent("the last force constant");
            int alpha = head.Pick(0, axes, "the axis");
            int beta = head.Pick(1, axes, "the axis");
            int a = head.Pick(2, numbers, "the atom");
            int b = head.Pick(3, numbers, "the atom");
            for (int n = 0; n < cellCount; n++)
            {
                var row = source.RequireContent("the last force constant");
                var cell = Counts(row, "the cell") - new Int3(1, 1, 1);
                bool hasWholeExponent = row.Words[^1] is [.., 'E' or 'e', _, _, _];
                if (source.EndedMidLine && !hasWholeExponent)
                    throw BadRun.Unfinished(source);
                int at = 9 * (b * cells.Supercell.Count + cells.AtomAt(a, cell)) + 3 * beta + alpha;
                if (isRead[at])
                    throw row.Refuse("this force constant was given before.", "run q2r.x again.");
                constants[at] = unit * row.Real(3, "the force constant");
                isRead[at] = true;
            }
        }

        return constants;
    }
}
