using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Tells the user where the cells that symmetry gave may not be what was meant.</summary>
internal static class CellWarnings
{
    /// <summary>Warns if a tolerance near the one in use gives another space group.</summary>
    /// <param name="run">The step.</param>
    /// <param name="group">The group in use.</param>
    /// <param name="tolerance">The tolerance in use, in Å.</param>
    /// <param name="length">The calculator's unit of length, in Å.</param>
    public static void OfBorderlineSymmetry(StepContext run, SpaceGroup group, double tolerance, double length)
    {
        if (BorderlineSymmetry.Find(group, tolerance) is not { } other)
            return;
        string cell = other.HasOtherCell ? " with another primitive cell" : "";
        string remedy = other.IsHigher
            ? "If the difference is only rounding or noise, "
                + "start from the exact cell that init --symmetry writes at that tolerance."
            : "To be safe from that, start from the exact cell that init --symmetry writes.";
        run.Warn(
            $"the symmetry is borderline: {group} at the tolerance {tolerance / length:0.#e0}, "
                + $"but {other.Group}{cell} at --tolerance {other.Tolerance / length:0.#e0}. {remedy}"
        );
    }

    /// <summary>Warns if the automatic primitive cell gives the user's mesh or q-points another meaning.</summary>
    public static void OfChangedAxes(StepContext run, CellSet cells)
    {
        var settings = run.Settings.Unnoted();
        if (settings.Find(CellOptions.PrimitiveAxes)?.Matrix is not null || ChangedAxes.AreKept(cells))
            return;
        var changed = new List<string>();
        if (settings.Find(MeshOptions.Mesh)?.Divisions is { } mesh && ChangedAxes.AlterMesh(cells, mesh))
            changed.Add($"the mesh {mesh.X}×{mesh.Y}×{mesh.Z}");
        var points = TypedPoints(settings);
        if (points is not [] && ChangedAxes.AlterPoints(cells, points))
            changed.Add("the q-points");
        if (changed.Count == 0 || !ChangedAxes.AreAutomatic(cells))
            return;

        run.Warn(
            $"the automatic primitive cell has other axes than your cell (the matrix is {cells.PrimitiveMatrix}), "
                + $"and {string.Join(" and ", changed)} will refer to them.{MovedVacuum(cells)} "
                + "Use --pa P to keep your axes, or give that matrix with --pa if you mean it."
        );
    }

    // Null stands for the points of a file, which is read later.
    private static List<Vec3>? TypedPoints(Settings settings)
    {
        if (settings.Is(ModeFlags.ReadQPoints) || settings.Maybe(ModeFlags.QPoints) is [])
            return null;
        List<Vec3> points = [.. settings.Get(ModeFlags.QPoints, []), .. settings.Get(Phonon3Options.QPoints, [])];
        foreach (var stretch in settings.Get(ModeFlags.Band, []))
            points.AddRange(stretch);
        if (settings.Find(SymmetryOptions.Irreps) is { } irreps)
            points.Add(Vec3.From(irreps));
        return points;
    }

    private static string MovedVacuum(CellSet cells)
    {
        static string Names(Crystal cell) =>
            string.Join(" and ", ChangedAxes.VacuumAxes(cell).Select(axis => "abc"[axis]));
        string given = Names(cells.UnitCell);
        string primitive = Names(cells.Primitive);
        return given == primitive || given == "" || primitive == ""
            ? ""
            : $" The vacuum lies along {primitive} there, not along {given}.";
    }
}
