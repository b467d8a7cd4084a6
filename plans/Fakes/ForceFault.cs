using Bogus;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;

namespace Phonoplan.Plans.Fakes;

/// <summary>
/// Something that goes wrong with a real calculator's forces. The same seed always spoils them in the same way.
/// </summary>
public sealed class ForceFault
{
    private readonly Func<ImmutableArray<Vec3>, Randomizer, IEnumerable<Vec3>> spoil;

    private ForceFault(Func<ImmutableArray<Vec3>, Randomizer, IEnumerable<Vec3>> spoil) => this.spoil = spoil;

    /// <summary>One force is NaN, as after a run that diverged.</summary>
    public static ForceFault NotANumber { get; } =
        new((forces, random) => forces.SetItem(random.Int(0, forces.Length - 1), new(double.NaN, 0, 0)));

    /// <summary>The last forces are missing, as in a file that was cut short.</summary>
    public static ForceFault Truncation { get; } =
        new((forces, random) => forces.Take(random.Int(forces.Length / 2, forces.Length - 1)));

    /// <summary>Every force belongs to another atom, as when a calculator sorts the atoms.</summary>
    public static ForceFault WrongOrder { get; } =
        new(
            (forces, random) =>
            {
                int shift = random.Int(1, Math.Max(1, forces.Length - 1));
                return [.. forces[shift..], .. forces[..shift]];
            }
        );

    /// <summary>No forces come: a <see cref="TimeoutException"/> is thrown at once.</summary>
    public static ForceFault TimeOut { get; } =
        new((_, _) => throw new TimeoutException("the calculator timed out (an injected fault)."));

    /// <summary>Adds independent Gaussian noise with this standard deviation, in eV/Å, to each component.</summary>
    public static ForceFault Noise(double deviation) =>
        new((forces, random) => forces.Select(force => force + deviation * FakeCrystals.Gaussian(random)));

    /// <summary>
    /// Adds one force of this length, in eV/Å, to every atom, so that the forces no longer sum to zero.
    /// </summary>
    public static ForceFault Drift(double size) =>
        new(
            (forces, random) =>
            {
                var direction = FakeCrystals.Gaussian(random);
                return forces.Select(force => force + size / direction.Length * direction);
            }
        );

    /// <summary>The dataset with the forces of each supercell spoilt.</summary>
    public DisplacementSet Apply(DisplacementSet dataset, int seed = 0)
    {
        if (!dataset.HasForces)
            throw NothingToSpoil();
        var random = new Randomizer(seed);
        return dataset with
        {
            Cells = [.. dataset.Cells.Select(cell => cell with { Forces = Spoil(cell.Forces, random) })],
        };
    }

    /// <summary>
    /// A model with this fault. What it does to a structure does not depend on the order of the calls.
    /// </summary>
    public IForceModel Apply(IForceModel model, int seed = 0) => new Faulty(model, this, seed);

    internal static RefusalException NothingToSpoil() =>
        new("a fault is injected where there are no forces.", "inject it into a step that gives forces.");

    internal ImmutableArray<Vec3> Spoil(ImmutableArray<Vec3> forces, Randomizer random) => [.. spoil(forces, random)];

    private sealed class Faulty(IForceModel model, ForceFault fault, int seed) : IForceModel
    {
        // Positions are rounded to this part of the cell, since their last bits vary between processors.
        private const double StepsPerCell = 1e7;

        public ForceResult Evaluate(Crystal structure)
        {
            var result = model.Evaluate(structure);
            return result with { Forces = fault.Spoil(result.Forces, DrawsFor(structure)) };
        }

        public DisplacementSet Evaluate(Crystal supercell, DisplacementSet displacements)
        {
            DisplacedCell Spoilt(DisplacedCell cell)
            {
                var structure = supercell.Displace(cell.ToVectors(supercell.Count));
                return cell with { Forces = fault.Spoil(cell.Forces, DrawsFor(structure)) };
            }

            var computed = model.Evaluate(supercell, displacements);
            return computed with { Cells = [.. computed.Cells.Select(Spoilt)] };
        }

        private Randomizer DrawsFor(Crystal structure)
        {
            var coordinates = structure.Atoms.SelectMany(atom => atom.Position.Wrap().ToArray());
            var steps = coordinates.Select(x => (int)(Math.Round(StepsPerCell * x) % StepsPerCell));
            return new(steps.Aggregate(seed, (hash, step) => 31 * hash + step));
        }
    }
}
