using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Tests.Potentials.Models;

internal static class Rattled
{
    /// <summary>The crystal with every Cartesian coordinate moved at random by up to an amplitude, in Å.</summary>
    public static Crystal Rattle(this Crystal crystal, double amplitude, int seed = 1)
    {
        var random = new Random(seed);
        double Next() => amplitude * (2 * random.NextDouble() - 1);
        return crystal.Displace([.. crystal.Atoms.Select(_ => new Vec3(Next(), Next(), Next()))]);
    }

    public static Crystal Move(this Crystal crystal, int atom, Vec3 by) =>
        crystal.Displace([.. Enumerable.Range(0, crystal.Count).Select(i => i == atom ? by : default)]);

    public static Crystal Repeat(this Crystal crystal, int a, int b, int c) =>
        new CellSet(crystal, Mat3.Diagonal(a, b, c).Round(), Mat3.Identity).Supercell;

    /// <summary>The same crystal in a needle-like basis, with most atoms outside the cell.</summary>
    public static Crystal Skew(this Crystal crystal)
    {
        var lattice = crystal.Lattice.Transform(new(new(1, 7, -4), new(0, 1, 5), new(0, 0, -1)));
        return new(
            lattice,
            crystal.Atoms.Select((atom, i) => atom with { Position = lattice.ToReduced(crystal.CartesianPosition(i)) })
        );
    }
}
