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
            else if (
                line.Spaced("{}()=") is { Words: [var first, ..] } heading
                && CardNames.Contains(first.ToUpperInvariant())
            )
            {
                if (!cards.TryAdd(first.ToUpperInvariant(), card = new(heading, [])))
                    throw line.Refuse($"the card {first} appears twice.", "keep one of them.");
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

    private StructureFile ToStructure()
    {
        var species = ReadSpecies();
        var card = Require("ATOMIC_POSITIONS");
        var group = system?.Integer("space_group") is null or 0
            ? null
            : new PwSpaceGroup(system!, system!["space_group"]!);
        if (group is null == (card.Unit == "crystal_sg"))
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
        var atoms = Rows(card, "nat")
            .SelectMany(row =>
            {
                string label = row.Word(0, "the species");
                var kind = species.Find(s => s.Label == label)
                    ?? species.Find(s => s.Label.Equals(label, StringComparison.OrdinalIgnoreCase))
                    ?? throw row.Refuse(
                        $"the species '{label}' is not in ATOMIC_SPECIES.",
                        "add it there, or correct the label."
                    );
                return (group?.Sites(row, lattice) ?? [toReduced(row.Expressions(1, "the position"))]).Select(kind.At);
            });
        var crystal = CellText.ToCrystal(path, lattice, WithMagneticOrder([.. atoms], species));
        return new(path, crystal) { Species = [.. species], Warnings = [.. warnings] };
    }

    /// <summary>Species of one element that start with different moments, as in an antiferromagnet, must not pass for equivalent.</summary>
    private IEnumerable<Atom> WithMagneticOrder(Atom[] atoms, List<Species> species)
    {
        if (system is null || (system.Integer("nspin") is null or 1 && !system.IsTrue("noncolin")))
            return atoms;
        var moments = species
            .Index()
            .ToDictionary(
                kind => kind.Item.Label,
                kind =>
                {
                    double Given(string key) => system.Real(key, kind.Index + 1) ?? 0;
                    var (polar, azimuth) = system.IsTrue("noncolin")
                        ? (Given("angle1") / 180, Given("angle2") / 180)
                        : (0, 0);
                    return Given("starting_magnetization")
                        * new Vec3(
                            double.SinPi(polar) * double.CosPi(azimuth),
                            double.SinPi(polar) * double.SinPi(azimuth),
                            double.CosPi(polar)
                        );
                }
            );
        if (
            atoms.GroupBy(atom => atom.Element).All(alike => alike.DistinctBy(atom => moments[atom.Label]).Count() == 1)
        )
            return atoms;
        warnings.Add(
            system.Start.Note(
                "starting_magnetization differs between species of one element, so it is taken as their magnetic order. It can lower the symmetry."
            )
        );
        return atoms.WithMoments([.. atoms.Select(atom => moments[atom.Label])]);
    }

    private List<Species> ReadSpecies()
    {
        var species = new List<Species>();
        foreach (var row in Rows(Require("ATOMIC_SPECIES"), "ntyp"))
        {
            string label = row.Word(0, "the species"),
                file = row.Word(2, "the pseudopotential");
            var element = ElementOf(row, label, file.Trim('\'', '"'));
            if (
                label.Equals(element.Symbol, StringComparison.OrdinalIgnoreCase)
                && !species.Exists(kind => kind.Label == element.Symbol)
            )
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
        int ibrav = system is null
            ? 0
            : ibravOfGroup
                ?? system.Integer("ibrav")
                ?? throw system.Start.Refuse(
                    "&system gives no ibrav.",
                    "add ibrav = 0 if the cell is in CELL_PARAMETERS."
                );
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
        int row = 0;
        var lattice = card.Heading.ToLattice(
            unit * CellText.Matrix(() => card.Rows[row++].Expressions(0, "the lattice vector"))
        );
        return (lattice, alat > 0 ? alat : lattice.Lengths.X);
    }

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
    private List<TextLine> Rows(Card card, string countKey) =>
        system?.Integer(countKey) is { } count && count != card.Rows.Count
            ? throw card.Heading.Refuse(
                $"{card.Heading.Words[0]} has {card.Rows.Count} rows, but {countKey} = {count}.",
                $"correct {countKey}, or the card."
            )
            : card.Rows;

    private sealed record Card(TextLine Heading, List<TextLine> Rows)
    {
        public string? Unit => Heading.Words.ElementAtOrDefault(1)?.ToLowerInvariant();
    }
}
