using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>How the mesh options become a grid of q-points. Its two fields are all that workflows differ in.</summary>
/// <param name="IsAlwaysOnGamma">Whether Γ is on every grid. If not, even divisions miss it without --gc.</param>
/// <param name="DefaultLength">The mesh length when no option gives a mesh; null if one must.</param>
internal sealed record MeshConvention(bool IsAlwaysOnGamma, double? DefaultLength)
{
    /// <summary>phonopy's: Monkhorst and Pack's grid, which may be shifted.</summary>
    public static MeshConvention Harmonic { get; } = new(IsAlwaysOnGamma: false, DefaultLength: 50);

    /// <summary>phono3py's: the sum of two wave vectors must be a point of the grid, so it goes through Γ.</summary>
    public static MeshConvention Scattering { get; } = new(IsAlwaysOnGamma: true, DefaultLength: null);

    public static bool IsMeshGiven(Settings settings) =>
        settings.Has(MeshOptions.Mesh) || settings.Has(Phonon3Options.GridMatrix);

    /// <summary>The grid that the settings describe.</summary>
    /// <param name="settings">The settings.</param>
    /// <param name="cells">The cells, on whose primitive one the grid lies.</param>
    /// <param name="symmetry">The symmetry that a grid by length should keep.</param>
    /// <param name="unitLength">The calculator's unit of length, in Å.</param>
    public QGrid Grid(Settings settings, CellSet cells, CrystalSymmetry symmetry, double unitLength)
    {
        var lattice = cells.Primitive.Lattice;
        var choice = Choice(settings);
        var shift = IsAlwaysOnGamma ? default : settings.Get(MeshOptions.Shift, default);
        if (choice.Matrix is { } matrix)
            return QGrid.Generalised(lattice, matrix, shift);
        if (choice.Divisions is { } divisions)
        {
            return IsAlwaysOnGamma || settings.Is(MeshOptions.GammaCentre)
                ? QGrid.GammaCentred(lattice, divisions, shift)
                : QGrid.MonkhorstPack(lattice, divisions, shift);
        }

        double length = unitLength * choice.Length!.Value;
        IntMat3 conventional = SpaceGroup.Find(cells.Primitive, cells.Tolerance).ConventionalMatrix.Round();
        return settings.Is(Phonon3Options.Generalised)
            ? QGrid.OfConventionalCell(lattice, length, conventional, shift)
            : QGrid.ByLength(lattice, length, symmetry.Rotations, conventional, shift);
    }

    private MeshChoice Choice(Settings settings)
    {
        var choice = settings.Find(MeshOptions.Mesh);
        if (settings.Maybe(Phonon3Options.GridMatrix) is { } matrix)
        {
            if (choice is not null)
                throw settings.Refuse(
                    Phonon3Options.GridMatrix,
                    "and --mesh both give the mesh.",
                    "keep one of the two."
                );
            return new(Matrix: matrix);
        }

        if (choice is null && DefaultLength is null)
            throw NoMesh();
        return choice ?? new(Length: DefaultLength);
    }

    public static RefusalException NoMesh() =>
        new("this calculation needs a mesh of q-points.", "add --mesh, such as --mesh 11 11 11.");
}
