using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>One potential on the displaced copies of one supercell.</summary>
/// <remarks>The energy is a sum over sites, and a site changes only if it or a neighbour moves. So a supercell with one moved atom starts
/// from the perfect one, and a supercell with two from the one that has its first move. One neighbour list, with a skin, serves all.</remarks>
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
        ArgumentOutOfRangeException.ThrowIfNotEqual(displacements.AtomCount, supercell.Count);
        (this.potential, this.supercell, cells, types) = (
            potential,
            supercell,
            displacements.Cells,
            potential.Model.TypesOf(supercell)
        );
        double farthest = cells
            .Select(cell => cell.ToVectors(supercell.Count).Max(u => u.Length))
            .DefaultIfEmpty()
            .Max();
        if (!(farthest < potential.Model.Cutoff))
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
        var (local, whole) = (new List<int>(), new List<int>());
        for (int i = 0; i < cells.Length; i++)
            (cells[i].Moves.Length is 1 or 2 ? local : whole).Add(i);
        Workers.For(whole.Count, i =>
            predictions[whole[i]] = Sum(Everywhere(cells[whole[i]].Moves, parallel: whole.Count < Workers.Count))
        );
        var perfect = local.Count > 0 ? Everywhere([], parallel: true) : null;
        foreach (var group in local.GroupBy(i => cells[i].Moves[0]))
        {
            var start = After(perfect!, group.Key, parallel: true);
            int[] members = [.. group];
            Workers.For(members.Length, i =>
                predictions[members[i]] = Sum(
                    cells[members[i]].Moves is [_, var second] ? After(start, second, parallel: false) : start
                )
            );
        }
        return [.. predictions];
    }

    private State Everywhere(ImmutableArray<Displacement> moves, bool parallel) =>
        Update(
            new(new DisplacedCell(moves).ToVectors(types.Length), new Site[types.Length]),
            [.. Enumerable.Range(0, types.Length)],
            parallel
        );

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
            var scratch = potential.IdleScratch.TryPop(out var spare)
                ? spare
                : new(new(potential.Layout), new double[potential.LinearWeights.Max(w => w.Length)]);
            foreach (int atom in atoms.AsSpan(item * size, Math.Min(size, atoms.Length - item * size)))
                state.Sites[atom] = Compute(atom, state.Displacements, scratch);
            potential.IdleScratch.Push(scratch);
        });
        Interlocked.Add(ref sitesComputed, atoms.Length);
        return state;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Site Compute(int atom, Vec3[] displacements, Scratch scratch)
    {
        scratch.Near.Clear();
        foreach (var (other, rest, _) in neighbours[atom])
            if (
                rest + (displacements[other] - displacements[atom]) is var offset
                && offset.Length < potential.Model.Cutoff
            )
                scratch.Near.Add(new(other, offset, offset.Length));
        var near = CollectionsMarshal.AsSpan(scratch.Near);
        scratch.Environment.Load(types[atom], near, types);

        var d = scratch.Environment.Values;
        double[] linear = potential.LinearWeights[types[atom]],
            slopes = scratch.Slopes;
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

        var (gradients, others) = (new Vec3[near.Length], new int[near.Length]);
        scratch.Environment.Gradients(slopes, gradients);
        Vec3 x = default,
            y = default,
            z = default;
        for (int j = 0; j < near.Length; j++)
        {
            others[j] = near[j].Atom;
            (x, y, z) = (
                x + near[j].Offset.X * gradients[j],
                y + near[j].Offset.Y * gradients[j],
                z + near[j].Offset.Z * gradients[j]
            );
        }
        return new(
            energy,
            others,
            gradients,
            new(x, y, z),
            potential.Range?.Excess(potential.Layout, types[atom], d) ?? 0
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Prediction Sum(State state)
    {
        var (forces, energy, virial, extrapolation) = (new Vec3[types.Length], 0.0, default(Mat3), 0.0);
        for (int atom = 0; atom < forces.Length; atom++)
        {
            var site = state.Sites[atom];
            (energy, virial, extrapolation) = (
                energy + site.Energy,
                virial + site.Virial,
                Math.Max(extrapolation, site.Extrapolation)
            );
            for (int j = 0; j < site.Others.Length; j++)
            {
                forces[atom] += site.Gradients[j];
                forces[site.Others[j]] -= site.Gradients[j];
            }
        }
        return double.IsFinite(energy + virial.MaxAbs)
            ? new(
                energy,
                ImmutableCollectionsMarshal.AsImmutableArray(forces),
                1 / supercell.Lattice.Volume * virial,
                extrapolation
            )
            : throw new RefusalException(
                "the potential gives no finite energy for a structure.",
                "check that no two atoms coincide, and check the coefficients."
            );
    }

    private sealed record Site(double Energy, int[] Others, Vec3[] Gradients, Mat3 Virial, double Extrapolation);

    private sealed record State(Vec3[] Displacements, Site[] Sites);

    internal sealed record Scratch(AtomEnvironment Environment, double[] Slopes)
    {
        public List<Neighbour> Near { get; } = [];
    }
}
