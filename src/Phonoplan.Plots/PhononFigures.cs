using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Plots.Drawing;

namespace Phonoplan.Plots;

/// <summary>
/// The figures of harmonic results. They are plain data, which can be changed with <c>with</c> before they are saved.
/// </summary>
/// <param name="dynamical">
/// The matrix that the results came from, which names the atoms and the unit of frequency.
/// </param>
public sealed class PhononFigures(DynamicalMatrix dynamical)
{
    private readonly Crystal primitive = dynamical.Primitive;

    internal string Unit { get; } = QuotedUnit.OfScale(dynamical.FrequencyScale)?.Symbol ?? "";

    /// <summary>Free energy, entropy and heat capacity, per mole of primitive cells.</summary>
    public static Figure Thermal(ThermalProperties properties)
    {
        var points = properties.Points;
        return new(
            PhononPanels.Thermal(
                [.. points.Select(at => at.Temperature)],
                points.Select(at => at.FreeEnergy),
                points.Select(at => at.Entropy),
                points.Select(at => at.HeatCapacity)
            )
        );
    }

    /// <summary>The bands, with a density of states on their right.</summary>
    /// <param name="bands">A figure from <see cref="Bands"/>.</param>
    /// <param name="density">A figure from <see cref="TotalDos"/> or <see cref="ProjectedDos"/>.</param>
    public static Figure BandsBesideDos(Figure bands, Figure density) =>
        new(bands.Panels[0], PhononPanels.Beside(bands.Panels[0], density.Panels[0]));

    /// <summary>
    /// The dispersion. Imaginary frequencies lie below zero, and a point without a name shows its coordinates.
    /// </summary>
    public Figure Bands(BandStructure bands)
    {
        var pieces = bands.Panels.Select(panel =>
            BandPiece.Of(panel, (point, band) => panel.Modes.Frequencies(point)[band])
        );
        return new(PhononPanels.Bands([.. pieces], PhononPanels.Frequency(Unit)));
    }

    /// <summary>The total density of states, per primitive cell.</summary>
    public Figure TotalDos(DensityOfStates density) =>
        new(PhononPanels.Density(density.Frequencies, [("", density.Curve().ToArray())], Unit));

    /// <summary>Sums of the curves of a projected density of states.</summary>
    /// <param name="density">A curve for each atom, or for each atom and axis.</param>
    /// <param name="groups">
    /// For each sum, the indices of its curves, from 0. The default is a sum for each species and axis.
    /// </param>
    public Figure ProjectedDos(DensityOfStates density, IEnumerable<IReadOnlyList<int>>? groups = null)
    {
        int axes = density.CurveCount / primitive.Count;
        groups ??= Enumerable
            .Range(0, density.CurveCount)
            .GroupBy(curve => (primitive.Atoms[curve / axes].Label, curve % axes))
            .Select(group => group.ToArray());
        return new(
            PhononPanels.Density(
                density.Frequencies,
                [.. groups.Select(group => (PhononPanels.NameOf(group, axes, NameAtoms), Sum(group)))],
                Unit
            )
        );

        double[] Sum(IReadOnlyList<int> group) =>
            [.. density.Frequencies.Select((_, row) => group.Sum(curve => density.Curve(curve)[row]))];
    }

    /// <summary>
    /// The mean square displacements against temperature. Atoms and axes whose curves coincide share one.
    /// </summary>
    /// <param name="displacements">The matrices.</param>
    /// <param name="direction">A Cartesian direction to project on, in place of x, y and z.</param>
    public Figure Displacements(ThermalDisplacements displacements, Vec3? direction = null)
    {
        var directions = direction is { } given ? [given] : Projection.Axes.Directions;
        double[] Curve(int atom, Vec3 along) =>
            [.. displacements.Temperatures.Select((_, t) => displacements.Along(t, atom, along))];
        var curves = Enumerable
            .Range(0, primitive.Count)
            .SelectMany(atom => directions.Select(along => Curve(atom, along)));
        return new(PhononPanels.Displacements(displacements.Temperatures, [.. curves], directions.Length, NameAtoms));
    }

    // A whole species goes by its name, and a part of one by the atoms' numbers too: "Mg", "O 3, 4".
    private string NameAtoms(IEnumerable<int> atoms)
    {
        return string.Join(", ", atoms.GroupBy(atom => primitive.Atoms[atom].Label).Select(NameOf));

        string NameOf(IGrouping<string, int> species)
        {
            string name = Markup.Literal(species.Key);
            bool isWhole = species.Count() == primitive.Atoms.Count(atom => atom.Label == species.Key);
            return isWhole ? name : $"{name} {PhononPanels.Numbered(species)}";
        }
    }
}
