namespace Phonoplan.Symmetry;

/// <summary>Each <see cref="ZoneShape"/> of the cubic family, under its extended Bravais symbol.</summary>
internal static class CubicZones
{
    /// <summary>Primitive.</summary>
    public static ZoneShape CP2() =>
        new(
            "cP2",
            "Γ X M Γ R X, R M",
            [("R", new(0.5, 0.5, 0.5)), ("M", new(0.5, 0.5, 0)), ("X", new(0, 0.5, 0)), ("X_1", new(0.5, 0, 0))]
        );

    /// <summary>Face-centred.</summary>
    public static ZoneShape CF2() =>
        new(
            "cF2",
            "Γ X U, K Γ L W X",
            [
                ("X", new(0.5, 0, 0.5)),
                ("L", new(0.5, 0.5, 0.5)),
                ("W", new(0.5, 0.25, 0.75)),
                ("W_2", new(0.75, 0.25, 0.5)),
                ("K", new(0.375, 0.375, 0.75)),
                ("U", new(0.625, 0.25, 0.625)),
            ]
        );

    /// <summary>Body-centred.</summary>
    public static ZoneShape CI1() =>
        new(
            "cI1",
            "Γ H N Γ P H, P N",
            [("H", new(0.5, -0.5, 0.5)), ("P", new(0.25, 0.25, 0.25)), ("N", new(0, 0, 0.5))]
        );
}
