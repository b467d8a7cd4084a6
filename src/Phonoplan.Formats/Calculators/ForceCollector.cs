using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// Gathers forces from a calculator's outputs, checking each against the structure that it should describe.
/// </summary>
/// <param name="calculator">The program that wrote the outputs.</param>
/// <param name="supercell">The perfect supercell.</param>
/// <param name="tolerance">The symmetry tolerance in Å, for outputs that list only inequivalent atoms.</param>
public sealed class ForceCollector(
    ICalculator calculator,
    Crystal supercell,
    double tolerance = CellSet.DefaultTolerance
)
{
    // Far beyond the force between any two atoms that do not overlap.
    private const double LargestForce = 1e6;

    /// <summary>
    /// Reads one output for each displaced supercell, in order. Random displacements may have fewer outputs; the rest
    /// are dropped.
    /// </summary>
    /// <param name="displacements">The displacements.</param>
    /// <param name="paths">The outputs.</param>
    /// <param name="perfectPath">
    /// The output for the perfect supercell, whose residual forces are subtracted from all others.
    /// </param>
    /// <exception cref="RefusalException">An output is missing or unfit, or belongs to another structure.</exception>
    public CollectedForces Collect(
        DisplacementSet displacements,
        IReadOnlyList<string> paths,
        string? perfectPath = null
    )
    {
        var outputs = ReadAll(paths);
        List<string> warnings = [.. outputs.SelectMany(output => output.Warnings)];
        int wanted = displacements.Cells.Length;
        if (outputs.Length != wanted)
        {
            bool MovesAllAtoms(DisplacedCell cell) => cell.Moves.Length == supercell.Count && cell.Moves.Length > 2;
            bool isRandom = displacements.Cells.All(MovesAllAtoms);
            if (!isRandom || outputs.Length == 0 || outputs.Length > wanted)
                throw WrongCount(wanted, outputs, paths);
            warnings.Add(
                $"only the first {outputs.Length} of {wanted} random displacements have outputs; "
                    + "the others are left out."
            );
        }

        var perfect = perfectPath is null ? null : ReadSingle(perfectPath);
        warnings.AddRange(perfect?.Warnings ?? []);
        var (residual, largestDrift) = perfect is null
            ? (new Vec3[supercell.Count], 0)
            : Forces(perfect, supercell, "the perfect supercell", displacements);
        var cells = new DisplacedCell[outputs.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            var cell = displacements.Cells[i];
            var (forces, drift) = Forces(outputs[i], Displaced(cell), $"displacement {i + 1}", displacements);
            cells[i] = cell with
            {
                Forces = [.. forces.Zip(residual, (force, atRest) => force - atRest)],
                Energy = outputs[i].Energy,
            };
            largestDrift = Math.Max(largestDrift, drift);
            if (Corrections.OfDrift(drift, forces) is { } doubt)
                warnings.Add($"{outputs[i].Path}: {doubt}");
            if (outputs[i].Geometry.Positions.IsEmpty && !IsRestoring(cells[i]))
                warnings.Add(
                    $"{outputs[i].Path}: the forces do not pull back the atom of displacement {i + 1}. "
                        + "The file holds no positions, so check the order of the files."
                );
        }

        return new(displacements with { Cells = [.. cells] }, largestDrift, perfect?.Energy, [.. warnings]);
    }

    /// <summary>Reads the output for one displaced supercell.</summary>
    /// <exception cref="RefusalException">The output is unfit, or belongs to another structure.</exception>
    public ForceResult Read(string path, DisplacedCell cell)
    {
        var output = ReadSingle(path);
        var noOthers = new DisplacementSet(supercell.Count, []);
        var (forces, _) = Forces(output, Displaced(cell), "its displaced supercell", noOthers);
        return new([.. forces], output.Energy);
    }

    // The moved atom should feel the largest force, and against its displacement.
    private static bool IsRestoring(DisplacedCell cell)
    {
        if (cell.Moves is not [var (atom, move)])
            return true;
        double largest = cell.Forces.Max(force => force.Length);
        return cell.Forces[atom].Dot(move) < 0 && cell.Forces[atom].Length > 0.5 * largest;
    }

    private static RefusalException WrongCount(int wanted, CalculatorOutput[] outputs, IReadOnlyList<string> paths)
    {
        const int MostNamed = 4;
        string names = paths.Count is > 0 and <= MostNamed ? $" ({string.Join(", ", paths)})" : "";
        string hint = outputs.Length == wanted + 1 ? "; if the first is the perfect supercell, use --fz" : "";
        return new(
            $"there are {wanted} displacements, but the number of outputs is {outputs.Length}{names}.",
            $"give one output for each displaced supercell, in order{hint}."
        );
    }

    private static InputException Refuse(string path, string cause, string fix) => new(path, 0, cause, fix);

    private Crystal Displaced(DisplacedCell cell) => supercell.Displace(cell.ToVectors(supercell.Count));

    private CalculatorOutput ReadSingle(string path)
    {
        if (calculator.ReadOutputs(path, supercell.Lattice) is not [var output])
            throw Refuse(
                path,
                "the file holds several structures where one is expected.",
                "keep only the one that was asked for."
            );
        return output;
    }

    private CalculatorOutput[] ReadAll(IReadOnlyList<string> paths)
    {
        // Refusals are kept in order, so that the same file is named on any number of threads.
        var refusals = new RefusalException?[paths.Count];
        var outputs = new IReadOnlyList<CalculatorOutput>[paths.Count];
        Workers.For(paths.Count, i =>
        {
            try
            {
                outputs[i] = calculator.ReadOutputs(paths[i], supercell.Lattice);
            }
            catch (RefusalException refusal)
            {
                refusals[i] = refusal;
            }
        });
        if (Array.Find(refusals, refusal => refusal is not null) is { } first)
            throw first;
        if (paths.GroupBy(Path.GetFullPath).FirstOrDefault(names => names.Count() > 1) is { } repeated)
            throw Refuse(repeated.First(), "this output is given twice.", "give each displacement its own output.");
        return [.. outputs.SelectMany(series => series)];
    }

    private (Vec3[] Forces, double Drift) Forces(
        CalculatorOutput output,
        Crystal expected,
        string name,
        DisplacementSet all
    )
    {
        var (match, mismatch) = AtomMatch.Find(output.Geometry, output.Forces.Length, expected);
        if (match is null)
            throw Misplaced(output, name, mismatch, all);
        if (!output.Forces.All(force => force.MaxAbs < LargestForce))
            throw Refuse(
                output.Path,
                "a force is impossibly large.",
                "look for a failed calculation, and run it again."
            );
        var forces = match.Arrange(output.Forces, expected, tolerance)
            ?? throw Refuse(
                output.Path,
                $"its {output.Forces.Length} atoms do not give all {expected.Count} by the symmetry of {name}.",
                "raise --tolerance, or run the supercell without symmetry."
            );
        var drift = forces.Aggregate((sum, force) => sum + force) / forces.Length;
        return (calculator.RemovesDrift ? Array.ConvertAll(forces, force => force - drift) : forces, drift.Length);
    }

    private InputException Misplaced(CalculatorOutput output, string name, string mismatch, DisplacementSet all)
    {
        if (StructureIn(output, all) is { } actual)
            return Refuse(
                output.Path,
                $"its positions are those of {actual}, but it is given in the place of {name}.",
                "list the outputs in the order of the displacements."
            );
        return Refuse(
            output.Path,
            $"this is not the output for {name}: {mismatch}.",
            "run the supercell file as it was written, without relaxing it, "
                + "and use the displacement file that was written with it."
        );
    }

    /// <summary>The name of the structure that an output really describes; null if it is none of the set.</summary>
    private string? StructureIn(CalculatorOutput output, DisplacementSet all)
    {
        bool Holds(Crystal structure) =>
            AtomMatch.Find(output.Geometry, output.Forces.Length, structure).Match is not null;
        if (Holds(supercell))
            return "the perfect supercell";
        foreach (var (index, cell) in all.Cells.Index())
        {
            if (Holds(Displaced(cell)))
                return $"displacement {index + 1}";
        }

        return null;
    }
}
