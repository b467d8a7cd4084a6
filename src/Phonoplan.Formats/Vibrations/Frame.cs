using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Numerics;
using Phonoplan.Vibrations;

namespace Phonoplan.Formats.Vibrations;

/// <summary>What a file says about one configuration, in Å and eV. What it does not say is empty or null.</summary>
/// <param name="Path">The file.</param>
/// <param name="Line">The line at which the frame starts.</param>
public sealed record Frame(string Path, int Line)
{
    /// <summary>The species of each atom. Each starts with an element's symbol.</summary>
    public ImmutableArray<string> Labels { get; init; } = [];

    /// <summary>The cell.</summary>
    public Lattice? Lattice { get; init; }

    /// <summary>In Å.</summary>
    public ImmutableArray<Vec3> Positions { get; init; } = [];

    /// <summary>In eV/Å.</summary>
    public ImmutableArray<Vec3> Forces { get; init; } = [];

    /// <summary>Velocities or momenta, in the unit of the file.</summary>
    public ImmutableArray<Vec3> Motions { get; init; } = [];

    /// <summary>The total energy, in eV.</summary>
    public double? Energy { get; init; }

    /// <summary>The electronic levels.</summary>
    public ImmutableArray<LevelSet> Levels { get; init; } = [];

    /// <summary>The dipole moment in e·Å, under "ion", "el" and "total".</summary>
    public ImmutableDictionary<string, Vec3> Dipoles { get; init; } = ImmutableDictionary<string, Vec3>.Empty;

    /// <summary>The atoms, with standard masses.</summary>
    public Geometry ToGeometry()
    {
        if (Positions.IsEmpty)
            throw Refuse("the file holds no positions here.", "give an xyz file of positions.");
        var atoms = Labels.Zip(Positions, (label, position) =>
            new Nucleus(ElementOf(label), position) { Label = label }
        );
        return new(atoms, Lattice);
    }

    /// <summary>The frame with its atoms grouped by element, in the order given. Other elements come last.</summary>
    public Frame GroupedBy(IEnumerable<Element> elements)
    {
        var ranks = elements.ToList();
        int RankOf(int atom)
        {
            int rank = ranks.IndexOf(ElementOf(Labels[atom]));
            return rank < 0 ? ranks.Count : rank;
        }

        return Reordered([.. Enumerable.Range(0, Labels.Length).OrderBy(RankOf)]);
    }

    /// <summary>The frame itself, once its atoms, if it names them, are known to be those of a geometry.</summary>
    public Frame WithAtomsOf(Geometry geometry)
    {
        const string Fix = "use files of the same atoms, in the same order.";
        if (!Labels.IsEmpty && Labels.Length != geometry.Count)
            throw Refuse($"this frame has {Labels.Length} atoms, but the geometry has {geometry.Count}.", Fix);
        for (int i = 0; i < Labels.Length; i++)
        {
            var atom = geometry.Atoms[i];
            if (Labels[i] != atom.Label && ElementOf(Labels[i]) != atom.Element)
                throw Refuse($"atom {i + 1} is {Labels[i]} here, but {atom.Label} in the geometry.", Fix);
        }
        return this;
    }

    /// <summary>The levels of some bands at one k-point, spin after spin.</summary>
    /// <param name="bands">From 0; null for all.</param>
    /// <param name="spins">0, 1 or both; null for the first.</param>
    /// <param name="kPoint">From 0.</param>
    public ImmutableArray<double> SelectLevels(
        IReadOnlyList<int>? bands = null,
        IReadOnlyList<int>? spins = null,
        int kPoint = 0
    ) => [.. (spins ?? [0]).SelectMany(spin => Chosen(LevelsOf(spin, kPoint), bands))];

    internal Frame Reordered(int[] order)
    {
        ImmutableArray<T> Pick<T>(ImmutableArray<T> values) =>
            values.IsEmpty ? values : [.. order.Select(i => values[i])];
        return this with
        {
            Labels = Pick(Labels),
            Positions = Pick(Positions),
            Forces = Pick(Forces),
            Motions = Pick(Motions),
        };
    }

    internal InputException Refuse(string cause, string fix) => new(Path, Line, cause, fix);

    private ImmutableArray<double> LevelsOf(int spin, int kPoint)
    {
        if (Levels.FirstOrDefault(set => set.Spin == spin && set.KPoint == kPoint) is { } found)
            return found.Energies;
        string direction = spin == 0 ? "up" : "down";
        string which = Levels.IsEmpty ? "" : $" for spin {direction} at k-point {kPoint + 1}";
        throw Refuse(
            $"the file has no levels{which}.",
            "give a table of levels or an output that holds them, and check the spin and k-point."
        );
    }

    private IEnumerable<double> Chosen(ImmutableArray<double> levels, IReadOnlyList<int>? bands)
    {
        foreach (int band in bands ?? Enumerable.Range(0, levels.Length))
        {
            if (band < 0 || band >= levels.Length)
                throw Refuse($"there is no band {band + 1}.", $"choose among bands 1 to {levels.Length}.");
            yield return levels[band];
        }
    }

    private Element ElementOf(string label) => Species.RequireElement(new(Path, Line, ""), label);
}
