namespace Phonoplan.Symmetry;

/// <summary>Each <see cref="ZoneShape"/> of the triclinic family, under its extended Bravais symbol.</summary>
internal static class TriclinicZones
{
    /// <summary>The angles of the reduced reciprocal cell are all obtuse.</summary>
    public static ZoneShape AP2() =>
        new(
            "aP2",
            "Γ X, Y Γ Z, R Γ T, U Γ V",
            [
                ("Z", new(0, 0, 0.5)),
                ("Y", new(0, 0.5, 0)),
                ("X", new(0.5, 0, 0)),
                ("V", new(0.5, 0.5, 0)),
                ("U", new(0.5, 0, 0.5)),
                ("T", new(0, 0.5, 0.5)),
                ("R", new(0.5, 0.5, 0.5)),
            ]
        );

    /// <summary>The angles of the reduced reciprocal cell are all acute.</summary>
    public static ZoneShape AP3() =>
        new(
            "aP3",
            "Γ X, Y Γ Z, R_2 Γ T_2, U_2 Γ V_2",
            [
                ("Z", new(0, 0, 0.5)),
                ("Y", new(0, 0.5, 0)),
                ("Y_2", new(0, -0.5, 0)),
                ("X", new(0.5, 0, 0)),
                ("V_2", new(0.5, -0.5, 0)),
                ("U_2", new(-0.5, 0, 0.5)),
                ("T_2", new(0, -0.5, 0.5)),
                ("R_2", new(-0.5, -0.5, 0.5)),
            ]
        );
}
