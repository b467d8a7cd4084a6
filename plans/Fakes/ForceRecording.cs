using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using static System.FormattableString;

namespace Phonoplan.Plans.Fakes;

/// <summary>
/// A calculator that replays recorded forces, looked up by structure. A structure that was not recorded is refused with
/// the reason.
/// </summary>
public sealed class ForceRecording : IForceModel
{
    private const string VersionKey = "force_recording_version";
    private const int Version = 1;

    // In Å: above the rounding in structure files, and far below any displacement.
    private const double SameWithin = 1e-6;

    private ImmutableList<Entry> entries = [];

    /// <summary>How many structures are recorded.</summary>
    public int Count => entries.Count;

    /// <summary>Reads a file made by <see cref="Write"/>.</summary>
    /// <exception cref="Formats.InputException">It is not such a file.</exception>
    public static ForceRecording Read(string path)
    {
        var file = YamlFile.Read(path);
        var version = file[VersionKey];
        if (version.Integer != Version)
            throw version.Refuse($"this release reads recordings of version {Version}.", "record the forces again.");
        return new() { entries = [.. file["structures"].Items.Select(item => item.Blame(() => ReadEntry(item)))] };
    }

    /// <summary>
    /// A model that answers as <paramref name="model"/> does, and records here what it is asked and says.
    /// </summary>
    public IForceModel Record(IForceModel model) => new Recorder(this, model);

    /// <summary>Records the displaced supercells of a dataset that has its forces.</summary>
    public ForceRecording Add(Crystal supercell, DisplacementSet dataset)
    {
        if (!dataset.HasForces)
            throw new RefusalException("the dataset has no forces to record.", "compute or read the forces first.");
        foreach (var cell in dataset.Cells)
            Add(supercell.Displace(cell.ToVectors(supercell.Count)), new ForceResult(cell.Forces, cell.Energy));
        return this;
    }

    /// <inheritdoc/>
    public ForceResult Evaluate(Crystal structure) =>
        entries.Find(entry => AreSame(entry.Structure, structure))?.Result
        ?? throw new RefusalException(
            $"no forces are recorded for this structure: {ExplainMiss(structure)}",
            "use the cell and displacements of the recording, or record again."
        );

    /// <summary>Writes YAML in Å and eV, sorted so that the order of the calls leaves no trace.</summary>
    public void Write(Stream stream) =>
        TextOutput.Of(output =>
        {
            output.Line($"{VersionKey}: {Version}\nstructures:{(Count == 0 ? " []" : "")}");
            foreach (string text in entries.Select(Format).Order(StringComparer.Ordinal))
                output.Write(text);
        })(stream);

    private static Entry ReadEntry(YamlNode item)
    {
        var symbols = item["symbols"].Items;
        var atoms = item["positions"]
            .Vectors(symbols.Count)
            .Zip(symbols, (position, symbol) => new Atom(Element.Of(symbol.Text), position));
        var structure = new Crystal(new Lattice(item["lattice"].Matrix), atoms);
        var result = new ForceResult(item["forces"].Vectors(symbols.Count), item.Find("energy")?.Real);
        return new(structure, result);
    }

    private static string Format(Entry entry) =>
        TextOutput.Capture(output =>
        {
            var (crystal, result) = entry;
            void Rows(string key, IEnumerable<Vec3> rows)
            {
                output.Line($"  {key}:");
                foreach (var row in rows)
                    output.Line($"  - {row:[F12]}");
            }

            output.Line($"- symbols: [{string.Join(", ", crystal.Atoms.Select(atom => $"\"{atom.Element}\""))}]");
            Rows("lattice", [crystal.Lattice.Vectors.Row0, crystal.Lattice.Vectors.Row1, crystal.Lattice.Vectors.Row2]);
            Rows("positions", crystal.Atoms.Select(atom => atom.Position));
            Rows("forces", result.Forces);
            if (result.Energy is { } energy)
                output.Line($"  energy: {TextOutput.Float(energy)}");
        });

    private static double LatticeGap(Crystal a, Crystal b) => (a.Lattice.Vectors - b.Lattice.Vectors).MaxAbs;

    private static double Gap(Crystal crystal, Atom a, Atom b) =>
        a.Element == b.Element
            ? crystal.Lattice.ToCartesian((a.Position - b.Position).Centre()).Length
            : double.PositiveInfinity;

    private static IEnumerable<double> Gaps(Crystal a, Crystal b) =>
        a.Atoms.Zip(b.Atoms, (first, second) => Gap(a, first, second));

    private static bool AreSame(Crystal a, Crystal b) =>
        a.Count == b.Count && LatticeGap(a, b) < SameWithin && Gaps(a, b).All(gap => gap < SameWithin);

    private void Add(Crystal structure, ForceResult result) =>
        ImmutableInterlocked.Update(ref entries, list =>
            list.Exists(entry => AreSame(entry.Structure, structure)) ? list : list.Add(new(structure, result))
        );

    // From the coarsest difference to the finest.
    private string ExplainMiss(Crystal wanted)
    {
        static IEnumerable<int> Content(Crystal crystal) => crystal.Atoms.Select(atom => atom.Element.Number).Order();
        var recorded = entries.Select(entry => entry.Structure).ToList();
        if (recorded.Count == 0)
            return "the recording is empty.";
        var alike = recorded.FindAll(crystal => Content(crystal).SequenceEqual(Content(wanted)));
        if (alike.Count == 0)
        {
            var formulas = recorded.Select(crystal => crystal.Formula).Distinct();
            return $"it is {wanted.Formula}, and the recording holds {string.Join(", ", formulas)}.";
        }

        double strain = alike.Min(crystal => LatticeGap(crystal, wanted));
        if (strain >= SameWithin)
            return Invariant($"its lattice vectors are {strain:G3} Å from the nearest recorded ones.");
        alike.RemoveAll(crystal => LatticeGap(crystal, wanted) >= SameWithin);
        bool HoldsEveryAtom(Crystal crystal) =>
            wanted.Atoms.All(atom => crystal.Atoms.Any(other => Gap(wanted, atom, other) < SameWithin));
        if (alike.Exists(HoldsEveryAtom))
            return "the same atoms are recorded, but in another order.";
        var gaps = alike.Select(crystal => Gaps(wanted, crystal).ToList()).MinBy(list => list.Sum())!;
        if (double.IsInfinity(gaps.Max()))
            return "its elements come in another order than in the recording.";
        int misplaced = gaps.Count(gap => gap >= SameWithin);
        return $"in the nearest of {recorded.Count} recorded, {misplaced} of {wanted.Count} atoms lie elsewhere, "
            + Invariant($"atom {gaps.IndexOf(gaps.Max()) + 1} furthest, by {gaps.Max():G3} Å.");
    }

    private sealed record Entry(Crystal Structure, ForceResult Result);

    private sealed class Recorder(ForceRecording recording, IForceModel model) : IForceModel
    {
        public ForceResult Evaluate(Crystal structure)
        {
            var result = model.Evaluate(structure);
            recording.Add(structure, result);
            return result;
        }
    }
}
