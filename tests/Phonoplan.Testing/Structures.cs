using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Testing;

/// <summary>Textbook crystal structures.</summary>
public static class Structures
{
    public static Mat3 FaceCentred { get; } = Centring.PrimitiveMatrix('F')!.Value;

    /// <summary>The 8-atom cube of diamond silicon.</summary>
    public static Crystal Silicon(double a = 5.431) =>
        FaceCentredCube(a, ("Si", default), ("Si", new(0.25, 0.25, 0.25)));

    /// <summary>The 2-atom cell of diamond silicon.</summary>
    public static Crystal PrimitiveSilicon(double a = 5.431) =>
        Make(a * FaceCentred, ("Si", default), ("Si", new(0.25, 0.25, 0.25)));

    /// <summary>The 8-atom cube of NaCl.</summary>
    public static Crystal RockSalt(double a = 5.64) => FaceCentredCube(a, ("Na", default), ("Cl", new(0.5, 0.5, 0.5)));

    public static Crystal Wurtzite(double a = 3.11, double c = 4.98, double u = 0.382) =>
        Make(
            Lattice.FromParameters(new(a, a, c), new(90, 90, 120)).Vectors,
            ("Al", new(1.0 / 3, 2.0 / 3, 0)),
            ("Al", new(2.0 / 3, 1.0 / 3, 0.5)),
            ("N", new(1.0 / 3, 2.0 / 3, u)),
            ("N", new(2.0 / 3, 1.0 / 3, 0.5 + u))
        );

    /// <summary>Three different atoms with no symmetry at all.</summary>
    public static Crystal Triclinic() =>
        Make(
            Mat3.From([3.1, 0.2, -0.1, 0.5, 3.6, 0.3, -0.4, 0.7, 4.2]),
            ("Li", new(0.03, 0.01, 0.98)),
            ("O", new(0.47, 0.39, 0.21)),
            ("Al", new(0.22, 0.71, 0.63))
        );

    public static Crystal Make(Mat3 vectors, params (string Symbol, Vec3 Position)[] atoms) =>
        new(new(vectors), atoms.Select(atom => new Atom(Element.Of(atom.Symbol), atom.Position)));

    public static Crystal FaceCentredCube(double a, params (string Symbol, Vec3 Position)[] basis) =>
        Make(
            a * Mat3.Identity,
            [
                .. from atom in basis
                from shift in new[] { default, FaceCentred[0], FaceCentred[1], FaceCentred[2] }
                select (atom.Symbol, (atom.Position + shift).Wrap()),
            ]
        );
}
