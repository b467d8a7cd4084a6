using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Vibrations;

namespace Phonoplan.Tests.Vibrations;

/// <summary>Atoms that are all joined by springs, which are at rest in the geometry.</summary>
internal sealed class ModelMolecule(params (string Symbol, Vec3 Position)[] atoms)
{
    public const double Stiffness = 20;

    public static ModelMolecule Diatomic { get; } = new(("C", new(0.1, 0.2, 0.3)), ("O", new(0.9, 0.7, -0.2)));

    public static ModelMolecule Cluster { get; } =
        new(("N", new(0, 0, 0)), ("H", new(1, 0.1, 0)), ("F", new(-0.4, 1.3, 0.2)), ("O", new(0.2, 0.3, 1.4)));

    public static ModelMolecule Tetrahedron { get; } =
        new(("P", new(1, 1, 1)), ("P", new(1, -1, -1)), ("P", new(-1, 1, -1)), ("P", new(-1, -1, 1)));

    public Geometry Geometry { get; } = new(atoms.Select(atom => new Nucleus(Element.Of(atom.Symbol), atom.Position)));

    public double Stretch(ImmutableArray<Vec3> r, int i, int j) =>
        (r[i] - r[j]).Length - (Geometry.Positions[i] - Geometry.Positions[j]).Length;

    public ImmutableArray<Vec3> Forces(ImmutableArray<Vec3> r) =>
        [
            .. r.Select(
                (_, i) =>
                    Enumerable
                        .Range(0, r.Length)
                        .Where(j => j != i)
                        .Aggregate(default(Vec3), (sum, j) =>
                            sum - Stiffness * Stretch(r, i, j) * (r[i] - r[j]) / (r[i] - r[j]).Length
                        )
            ),
        ];

    public NormalModes Modes(SumRule rule) => Solve(SymmetricScan.Cartesian(Geometry, 0.003, grid: 3), rule);

    public NormalModes Solve(SymmetricScan scan, SumRule rule) => scan.Solve(scan.Frames().Select(Forces), rule);
}
