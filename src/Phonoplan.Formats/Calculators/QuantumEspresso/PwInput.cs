using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>The structure in a pw.x input, or in its cards alone.</summary>
internal sealed class PwInput
{
    private static readonly string[] CardNames =
    [
        "ATOMIC_SPECIES",
        "ATOMIC_POSITIONS",
        "K_POINTS",
        "ADDITIONAL_K_POINTS",
        "CELL_PARAMETERS",
        "REF_CELL_PARAMETERS",
        "OCCUPATIONS",
        "CONSTRAINTS",
        "ATOMIC_VELOCITIES",
        "ATOMIC_FORCES",
        "SOLVENTS",
        "HUBBARD",
        "TOTAL_CHARGE",
        "WANNIER_AC",
        "END",
    ];

    private readonly string path;
    private readonly Namelist? system;
    private readonly Dictionary<string, Card> cards = [];
    private readonly List<string> warnings = [];

    private PwInput(TextSource source)
    {
        path = source.Path;
        Card? card = null;
        foreach (var whole in source.Lines())
        {
            var line = whole.WithoutComment();
            if (line.Words is [] or ["/" or "EOF"])
                continue; // pw.x passes over these leftovers too.
            if (Namelist.Opens(line))
            {
                if (Namelist.Read(whole, source) is { Name: "system" } list)
                    system ??= list;
                card = null;
            }
            else if (HeadingOn(line) is { } heading)
            {
                string name = heading.Words[0];
                card = new(heading, []);
                if (!cards.TryAdd(name.ToUpperInvariant(), card))
                    throw line.Refuse($"the card {name} appears twice.", "keep one of them.");
            }
            else
                card?.Rows.Add(line.AsList());
        }
    }

    public static StructureFile Read(string path)
    {
        using var source = TextSource.Open(path);
        return new PwInput(source).ToStructure();
    }

    /// <summary>Labels are a symbol and a suffix, so Os may be oxygen. The pseudopotential's name settles it.</summary>
    public static Element ElementOf(TextLine line, string label, string pseudopotential = "")
    {
        var ofFile = Species.ElementOf(pseudopotential);
        if (ofFile is not null && label.StartsWith(ofFile.Symbol, StringComparison.OrdinalIgnoreCase))
            return ofFile;
        return Species.ElementOf(label)
            ?? (label.Length > 2 ? Element.Find(label[..2]) : null)
            ?? ofFile
            ?? Species.RequireElement(line, label);
    }

    /// <summary>The line without its brackets, if it begins a card; otherwise null.</summary>
    private static TextLine? HeadingOn(TextLine line)
    {
        var heading = line.Spaced("{}()=");
        return heading.Words is [var first, ..] && CardNames.Contains(first.ToUpperInvariant()) ? heading : null;
    }

    private static Species SpeciesOn(TextLine row, List<Species> species)
    {
        string label = row.Word(0, "the species");
        return species.Find(kind => kind.Label == label)
            ?? species.Find(kind => kind.Label.Equals(label, StringComparison.OrdinalIgnoreCase))
            ?? throw row.Refuse(
                $"the species '{label}' is not in ATOMIC_SPECIES.",
                "add it there, or correct the label."
            );
    }

    /// <summary>The starting moment of a species, counted from 1.</summary>
    private static Vec3 StartingMoment(Namelist system, int number)
    {
        double Given(string key) => system.Real(key, number) ?? 0;
        double HalfTurns(string angle) => system.IsTrue("noncolin") ? Given(angle) / 180 : 0;
        double polar = HalfTurns("angle1");
        double azimuth = HalfTurns("angle2");
        double inPlane = double.SinPi(polar);
        var direction = new Vec3(inPlane * double.CosPi(azimuth), inPlane * double.SinPi(azimuth), double.CosPi(polar));
        return Given("starting_magnetization") * direction;
    }

    private StructureFile ToStructure()
    {
        var species = ReadSpecies();
        var card = Require("ATOMIC_POSITIONS");
        bool hasGroup = system?.Integer("space_group") is not (null or 0);
        var group = hasGroup ? new PwSpaceGroup(system!, system!["space_group"]!) : null;
        if (hasGroup != (card.Unit == "crystal_sg"))
            throw card.Heading.Refuse(
                "space_group and ATOMIC_POSITIONS crystal_sg need each other.",
                "give both, or neither and list every atom."
            );

        var (lattice, alat) = ReadLattice(group?.Ibrav);
        Func<Vec3, Vec3> toReduced = card.Unit switch
        {
            "crystal" or "crystal_sg" => x => x,
            "alat" or null => x => lattice.ToReduced(alat * x),
            "bohr" => x => lattice.ToReduced(Units.AngstromPerBohr * x),
            "angstrom" => lattice.ToReduced,
            var unit => throw card.Heading.Refuse(
                $"'{unit}' is not a unit of ATOMIC_POSITIONS.",
                "use crystal, crystal_sg, alat, bohr or angstrom."
            ),
        };
        List<Vec3> Sites(TextLine row) => group?.Sites(row, lattice) ?? [toReduced(row.Expressions(1, "the position"))];
        var atoms = Rows(card, "nat")
            .SelectMany(row =>
            {
                var kind = SpeciesOn(row, species);
                return Sites(row).Select(kind.At);
            });
        var crystal = CellText.ToCrystal(path, lattice, WithMagneticOrder([.. atoms], species));
        return new(path, crystal) { Species = [.. species], Warnings = [.. warnings] };
    }

    /// <summary>
    /// Species of one element that start with different moments, as in an antiferromagnet, must not pass for
    /// equivalent.
    /// </summary>
    private IEnumerable<Atom> WithMagneticOrder(Atom[] atoms, List<Species> species)
    {
        if (system is null || (system.Integer("nspin") is null or 1 && !system.IsTrue("noncolin")))
            return atoms;
        var moments = species
            .Index()
            .ToDictionary(kind => kind.Item.Label, kind => StartingMoment(system, kind.Index + 1));
        var momentsByElement = atoms.GroupBy(atom => atom.Element, atom => moments[atom.Label]);
        if (momentsByElement.All(alike => alike.Distinct().Count() == 1))
            return atoms;
        const string Taken =
            "starting_magnetization differs between species of one element, so it is taken as their magnetic order. "
            + "It can lower the symmetry.";
        warnings.Add(system.Start.Note(Taken));
        return atoms.WithMoments([.. atoms.Select(atom => moments[atom.Label])]);
    }

    private List<Species> ReadSpecies()
    {
        var species = new List<Species>();
        foreach (var row in Rows(Require("ATOMIC_SPECIES"), "ntyp"))
        {
            string label = row.Word(0, "the species");
            string file = row.Word(2, "the pseudopotential");
            var element = ElementOf(row, label, file.Trim('\'', '"'));
            bool isSymbol = label.Equals(element.Symbol, StringComparison.OrdinalIgnoreCase);
            if (isSymbol && !species.Exists(kind => kind.Label == element.Symbol))
                label = element.Symbol;
            if (species.Exists(kind => kind.Label == label))
                throw row.Refuse($"the species {label} is defined twice.", "give each its own label.");
            species.Add(new Species(element, label, file).WithMass(row.Real(1, "the mass"), row, warnings));
        }

        return species;
    }

    /// <summary>The lattice, and alat in Å.</summary>
    private (Lattice, double) ReadLattice(int? ibravOfGroup)
    {
        int ibrav = ibravOfGroup ?? StatedIbrav();
        double[] celldm = Celldm(ibrav);
        double alat = celldm[0] * Units.AngstromPerBohr;
        if ((system?["ibrav"] ?? system?["space_group"]) is { } line && ibrav != 0)
        {
            if (cards.TryGetValue("CELL_PARAMETERS", out var extra))
                throw extra.Heading.Refuse(
                    $"ibrav = {ibrav} and CELL_PARAMETERS both give the lattice.",
                    "set ibrav = 0, or remove the card."
                );
            if (alat <= 0)
                throw line.Refuse(
                    $"ibrav = {ibrav} needs a positive celldm(1) or A.",
                    "give it in the &system namelist."
                );
            return (line.ToLattice(alat * Ibrav.Vectors(line, ibrav, celldm)), alat);
        }

        return ReadCellParameters(alat);
    }

    private int StatedIbrav()
    {
        if (system is null)
            return 0;
        return system.Integer("ibrav")
            ?? throw system.Start.Refuse("&system gives no ibrav.", "add ibrav = 0 if the cell is in CELL_PARAMETERS.");
    }

    /// <summary>The lattice of the card, and alat in Å. The alat of the namelist is zero if it gives none.</summary>
    private (Lattice, double) ReadCellParameters(double alat)
    {
        var card = Require("CELL_PARAMETERS");
        if (card.Rows.Count < 3)
            throw card.Heading.Refuse("CELL_PARAMETERS has fewer than three rows.", "give three lattice vectors.");

        // As pw.x prints it after a relaxation: CELL_PARAMETERS (alat= 10.2).
        if (card.Unit == "alat" && alat == 0 && card.Heading.Words.Length > 2)
            alat = card.Heading.Real(2, "alat") * Units.AngstromPerBohr;
        double unit = card.Unit switch
        {
            "bohr" or "angstrom" when alat != 0 => throw card.Heading.Refuse(
                $"the cell is in {card.Unit}, but celldm(1) or A gives a lattice parameter too.",
                "remove that parameter, or write the cell in alat."
            ),
            "angstrom" => 1,
            "alat" or null when alat > 0 => alat,
            "bohr" or null => Units.AngstromPerBohr,
            "alat" => throw card.Heading.Refuse(
                "the cell is in alat, but no positive celldm(1) or A is given.",
                "give it in the &system namelist."
            ),
            var other => throw card.Heading.Refuse(
                $"'{other}' is not a unit of CELL_PARAMETERS.",
                "use alat, bohr or angstrom."
            ),
        };
        Vec3 Vector(int row) => card.Rows[row].Expressions(0, "the lattice vector");
        var lattice = card.Heading.ToLattice(unit * new Mat3(Vector(0), Vector(1), Vector(2)));
        return (lattice, alat > 0 ? alat : lattice.Lengths.X);
    }

    /// <summary>celldm(1) to celldm(6), as given or from A, B, C and their cosines. A missing one is zero.</summary>
    private double[] Celldm(int ibrav)
    {
        double Given(string key, int index = 1) => system?.Real(key, index) ?? 0;
        double a = Given("a");
        if (a == 0)
            return [.. Enumerable.Range(1, 6).Select(index => Given("celldm", index))];
        if (Given("celldm") != 0)
            throw system!["a"]!.Refuse("both celldm and A, B, C give the lattice.", "keep one of the two.");
        return
        [
            a / Units.AngstromPerBohr,
            Given("b") / a,
            Given("c") / a,
            Given(ibrav == 14 ? "cosbc" : "cosab"),
            Given("cosac"),
            Given("cosab"),
        ];
    }

    private Card Require(string name) =>
        cards.GetValueOrDefault(name) ?? throw CellText.Missing(path, $"{name} card", "Quantum ESPRESSO");

    /// <summary>The rows of a card, of which &amp;system, if there is one, gives the number.</summary>
    private List<TextLine> Rows(Card card, string countKey)
    {
        if (system?.Integer(countKey) is { } count && count != card.Rows.Count)
            throw card.Heading.Refuse(
                $"{card.Heading.Words[0]} has {card.Rows.Count} rows, but {countKey} = {count}.",
                $"correct {countKey}, or the card."
            );
        return card.Rows;
    }

    private sealed record Card(TextLine Heading, List<TextLine> Rows)
    {
        public string? Unit => Heading.Words.ElementAtOrDefault(1)?.ToLowerInvariant();
    }
}
