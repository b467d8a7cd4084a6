using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>The real-space force constants of q2r.x, in its text format.</summary>
internal static class Q2rFile
{
    // q2r.x gives masses in Rydberg units, twice the electron's.
    private const double RydbergMassesPerAmu = 911.444243;

    public static ForceConstantOutput Read(string path)
    {
        using var source = TextSource.Open(path);
        var warnings = new List<string>();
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
        var grid = new Int3(
            line.Count(0, "the q-point grid"),
            line.Count(1, "the q-point grid"),
            line.Count(2, "the q-point grid")
        );
        var cells = line.Blame(() => new CellSet(cell, IntMat3.Diagonal(grid.X, grid.Y, grid.Z), Mat3.Identity));
        double[] constants = ReadConstants(source, cells);
        if (born is null || born.Charges.All(charge => charge.MaxAbs == 0))
            return new(new(cells, constants), null) { Warnings = [.. warnings] };

        double alpha = flag.Words.Length > 1 ? flag.Real(1, "the Ewald parameter") : 1;
        flag.Blame(() => new RigidIonTerm(cells, born, alpha * Math.Pow(alat, -2))).AddTo(constants);
        warnings.Add(
            flag.Note(
                "the file holds Born charges, so q2r.x has already treated the dipole-dipole term: it took it out of these force constants. "
                    + "The term was put back, and the charges are kept for the non-analytic correction, so it counts once."
            )
        );
        return new(new(cells, constants), born) { Warnings = [.. warnings] };
    }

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
        var (types, count, ibrav) = (
            head.Count(0, "the number of species"),
            head.Count(1, "the number of atoms"),
            head.Integer(2, "ibrav")
        );
        double[] celldm = [.. Enumerable.Range(3, 6).Select(word => head.Real(word, "celldm"))];
        double alat = celldm[0] * Units.AngstromPerBohr;
        var lattice = head.ToLattice(
            alat * (ibrav == 0 ? source.Matrix("the lattice vector") : Ibrav.Vectors(head, ibrav, celldm))
        );
        var species = CellText.Rows(types, () =>
        {
            var row = source.RequireContent("the species").Spaced("'");
            string label = row.Word(1, "the species");
            return new Species(PwInput.ElementOf(row, label), label).WithMass(
                Math.Round(row.Real(2, "the mass") / RydbergMassesPerAmu, 7),
                row,
                warnings
            );
        });
        var atoms = CellText
            .Rows(count, () => source.RequireContent("the positions"))
            .Select(row =>
                row.Pick(1, species, "the species").At(lattice.ToReduced(alat * row.Vector(2, "the position")))
            );
        return (CellText.ToCrystal(source.Path, lattice, atoms), alat);
    }

    /// <summary>Each block "α β a b" lists Φ_αβ(a in cell R, b in cell 0) for every R.</summary>
    private static double[] ReadConstants(TextSource source, CellSet cells)
    {
        int atoms = cells.Primitive.Count,
            cellCount = cells.CellCount;
        int length = InputException.Blame(source.Path, 0, () =>
            Limits.RequireDoubles(9.0 * atoms * cells.Supercell.Count, "these force constants", "use a coarser grid.")
        );
        var (constants, isRead) = (new double[length], new bool[length]);
        double unit = CalculatorUnits.Of("qe").ForceConstants;
        int[] axes = [0, 1, 2],
            numbers = [.. Enumerable.Range(0, atoms)];
        for (int block = 0; block < length / cellCount; block++)
        {
            var head = source.RequireContent("the last force constant");
            var (alpha, beta) = (head.Pick(0, axes, "the axis"), head.Pick(1, axes, "the axis"));
            var (a, b) = (head.Pick(2, numbers, "the atom"), head.Pick(3, numbers, "the atom"));
            for (int n = 0; n < cellCount; n++)
            {
                var row = source.RequireContent("the last force constant");
                var cell = new Int3(
                    row.Count(0, "the cell") - 1,
                    row.Count(1, "the cell") - 1,
                    row.Count(2, "the cell") - 1
                );
                if (source.EndedMidLine && row.Words[^1] is not [.., 'E' or 'e', _, _, _])
                    throw BadRun.Unfinished(source);
                int at = 9 * (b * cells.Supercell.Count + cells.AtomAt(a, cell)) + 3 * beta + alpha;
                if (isRead[at])
                    throw row.Refuse("this force constant was given before.", "run q2r.x again.");
                (constants[at], isRead[at]) = (unit * row.Real(3, "the force constant"), true);
            }
        }

        return constants;
    }
}
