using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>One potential on the displaced copies of one supercell.</summary>
/// <remarks>
/// The energy is a sum over sites, and a site changes only if it or a neighbour moves. So a supercell with one moved
/// atom starts from the perfect one, and a supercell with two from the one that has its first move. One neighbour list,
/// with a skin, serves all.
/// </remarks>
internal sealed class SupercellEvaluation
{
    private const int SitesPerItem = 4;

    private readonly PolynomialPotential potential;
    private readonly Crystal supercell;
    private readonly ImmutableArray<DisplacedCell> cells;
    private readonly int[] types;
    private readonly NeighbourList neighbours;
    private int sitesComputed;

    public SupercellEvaluation(PolynomialPotential potential, Crystal supercell, DisplacementSet displacements)
    {
        displacements.RequireOf(supercell);
        this.potential = potential;
        this.supercell = supercell;
        cells = displacements.Cells;
        types = potential.Model.TypesOf(supercell);
        double farthest = cells
            .Select(cell => cell.ToVectors(supercell.Count).Max(u => u.Length))
            .DefaultIfEmpty()
            .Max();
        if (double.IsNaN(farthest) || farthest >= potential.Model.Cutoff)
            throw new RefusalException(
                "an atom is displaced by more than the cutoff of the potential.",
                "use smaller displacements, or a lower temperature."
            );
        neighbours = new(supercell, potential.Model.Cutoff + 2 * farthest);
    }

    public int SitesComputed => sitesComputed;

    public ImmutableArray<Prediction> Run()
    {
        var predictions = new Prediction[cells.Length];
        bool MovesFewAtoms(int cell) => cells[cell].Moves.Length is 1 or 2;
        var all = Enumerable.Range(0, cells.Length);
        PredictAfresh([.. all.Where(cell => !MovesFewAtoms(cell))], predictions);
        PredictFromPerfect([.. all.Where(MovesFewAtoms)], predictions);
        return [.. predictions];
    }

    private void PredictAfresh(int[] chosen, Prediction[] predictions)
    {
        // With fewer supercells than threads, the sites of each are shared out too.
        bool parallel = chosen.Length < Workers.Count;
        Workers.For(chosen.Length, i => predictions[chosen[i]] = Sum(Everywhere(cells[chosen[i]].Moves, parallel)));
    }

    private void PredictFromPerfect(int[] chosen, Prediction[] predictions)
    {
        if (chosen.Length == 0)
            return;
        var perfect = Everywhere([], parallel: true);
        foreach (var group in chosen.GroupBy(cell => cells[cell].Moves[0]))
        {
            var afterFirst = After(perfect, group.Key, parallel: true);
            State StateOf(int cell) =>
                cells[cell].Moves is [_, var second] ? After(afterFirst, second, parallel: false) : afterFirst;

            int[] members = [.. group];
            Workers.For(members.Length, i => predictions[members[i]] = Sum(StateOf(members[i])));
        }
    }

    private State Everywhere(ImmutableArray<Displacement> moves, bool parallel)
    {
        var state = new State(new DisplacedCell(moves).ToVectors(types.Length), new Site[types.Length]);
        return Update(state, [.. Enumerable.Range(0, types.Length)], parallel);
    }

    private State After(State before, Displacement move, bool parallel)
    {
        var state = new State([.. before.Displacements], [.. before.Sites]);
        state.Displacements[move.Atom] += move.Vector;
        HashSet<int> witnesses = [move.Atom];
        foreach (var neighbour in neighbours[move.Atom])
            witnesses.Add(neighbour.Atom);
        return Update(state, [.. witnesses], parallel);
    }

    private State Update(State state, int[] atoms, bool parallel)
    {
        int size = parallel ? SitesPerItem : atoms.Length;
        Workers.For((atoms.Length + size - 1) / size, item =>
        {
            var scratch = TakeScratch();
            foreach (int atom in atoms.AsSpan(item * size, Math.Min(size, atoms.Length - item * size)))
                state.Sites[atom] = Compute(atom, state.Displacements, scratch);
            potential.IdleScratch.Push(scratch);
        });
        Interlocked.Add(ref sitesComputed, atoms.Length);
        return state;
    }

    private Scratch TakeScratch()
    {
        if (potential.IdleScratch.TryPop(out var spare))
            return spare;
        int slots = potential.LinearWeights.Max(weights => weights.Length);
        return new(new AtomEnvironment(potential.Layout), new double[slots]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Site Compute(int atom, Vec3[] displacements, Scratch scratch)
    {
        scratch.Near.Clear();
        foreach (var (other, rest, _) in neighbours[atom])
        {
            var offset = rest + (displacements[other] - displacements[atom]);
            double distance = offset.Length;
            if (distance < potential.Model.Cutoff)
                scratch.Near.Add(new(other, offset, distance));
        }

        var near = CollectionsMarshal.AsSpan(scratch.Near);
        scratch.Environment.Load(types[atom], near, types);

        // The energy of the site, and its slope with respect to each invariant d.
        var d = scratch.Environment.Values;
        double[] linear = potential.LinearWeights[types[atom]];
        double[] slopes = scratch.Slopes;
        linear.CopyTo(slopes, 0);
        double energy = TensorPrimitives.Dot(linear, d[..linear.Length]);
        foreach (var (feature, a, b, c) in potential.Layout.Elements[types[atom]].Products)
        {
            double coefficient = potential.Coefficients[feature];
            energy += coefficient * d[a] * d[b] * d[c];
            slopes[a] += coefficient * d[b] * d[c];
            slopes[b] += coefficient * d[a] * d[c];
            slopes[c] += coefficient * d[a] * d[b];
        }

        var gradients = new Vec3[near.Length];
        scratch.Environment.Gradients(slopes, gradients);

        // The virial is Σ_j r_j ⊗ ∂E/∂r_j, row by row.
        var others = new int[near.Length];
        Vec3 rowX = default;
        Vec3 rowY = default;
        Vec3 rowZ = default;
        for (int j = 0; j < near.Length; j++)
        {
            others[j] = near[j].Atom;
            rowX += near[j].Offset.X * gradients[j];
            rowY += near[j].Offset.Y * gradients[j];
            rowZ += near[j].Offset.Z * gradients[j];
        }

        double extrapolation = potential.Range?.Excess(potential.Layout, types[atom], d) ?? 0;
        return new(energy, others, gradients, new Mat3(rowX, rowY, rowZ), extrapolation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Prediction Sum(State state)
    {
        var forces = new Vec3[types.Length];
        double energy = 0;
        Mat3 virial = default;
        double extrapolation = 0;
        for (int atom = 0; atom < forces.Length; atom++)
        {
            var site = state.Sites[atom];
            energy += site.Energy;
            virial += site.Virial;
            extrapolation = Math.Max(extrapolation, site.Extrapolation);
            for (int j = 0; j < site.Others.Length; j++)
            {
                forces[atom] += site.Gradients[j];
                forces[site.Others[j]] -= site.Gradients[j];
            }
        }

        if (!double.IsFinite(energy + virial.MaxAbs))
            throw new RefusalException(
                "the potential gives no finite energy for a structure.",
                "check that no two atoms coincide, and check the coefficients."
            );
        var stress = 1 / supercell.Lattice.Volume * virial;
        return new(energy, ImmutableCollectionsMarshal.AsImmutableArray(forces), stress, extrapolation);
    }

    private sealed record Site(double Energy, int[] Others, Vec3[] Gradients, Mat3 Virial, double Extrapolation);

    private sealed record State(Vec3[] Displacements, Site[] Sites);

    internal sealed record Scratch(AtomEnvironment Environment, double[] Slopes)
    {
        public List<Neighbour> Near { get; } = [];
    }
}
