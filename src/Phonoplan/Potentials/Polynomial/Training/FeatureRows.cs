using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>The rows that a structure adds to the regression. One instance serves one thread.</summary>
internal sealed class FeatureRows(FeatureLayout layout)
{
    private readonly AtomEnvironment environment = new(layout);

    /// <summary>
    /// Every feature summed over the atoms, and the extremes of the radial densities in the order of
    /// <see cref="TrainingRange"/>.
    /// </summary>
    public (double[] Sums, double[] Lowest, double[] Highest) Energy(Crystal structure)
    {
        int[] types = layout.Model.TypesOf(structure);
        var neighbours = new NeighbourList(structure, layout.Model.Cutoff);
        int radials = layout.Model.RadialFunctions.Length;
        var sums = new double[layout.Features.Count];
        var lowest = new double[TrainingRange.Size(layout.Model)];
        var highest = new double[lowest.Length];
        Array.Fill(lowest, double.PositiveInfinity);
        for (int atom = 0; atom < types.Length; atom++)
        {
            environment.Load(types[atom], neighbours[atom], types);
            var d = environment.Values;
            foreach (var term in layout.Elements[types[atom]].Linear)
                sums[term.Feature] += d[term.A];
            foreach (var (feature, a, b, c) in layout.Elements[types[atom]].Products)
                sums[feature] += d[a] * d[b] * d[c];
            for (int partner = 0; partner < layout.Types; partner++)
            for (int n = 0; n < radials; n++)
            {
                int entry = (types[atom] * layout.Types + partner) * radials + n;
                double density = d[TrainingRange.SlotOf(layout, partner, n)];
                lowest[entry] = Math.Min(lowest[entry], density);
                highest[entry] = Math.Max(highest[entry], density);
            }
        }

        return (sums, lowest, highest);
    }

    /// <summary>Fills row 3i + α with −∂x/∂r_iα.</summary>
    /// <param name="structure">The structure.</param>
    /// <param name="columns">
    /// The layout of each element, cut down to the wanted features, with their columns in place of their numbers.
    /// </param>
    /// <param name="rows">Three rows for each atom.</param>
    public void Forces(Crystal structure, ElementLayout[] columns, DenseView rows)
    {
        int[] types = layout.Model.TypesOf(structure);
        var neighbours = new NeighbourList(structure, layout.Model.Cutoff);
        var ofNeighbour = DenseView.Zeros(3, environment.Values.Length);
        var ofAll = DenseView.Zeros(3, environment.Values.Length);
        for (int row = 0; row < rows.Rows; row++)
            rows.Row(row).Clear();
        for (int atom = 0; atom < types.Length; atom++)
        {
            var element = columns[types[atom]];
            environment.Load(types[atom], neighbours[atom], types);
            Array.Clear(ofAll.Data);
            for (int j = 0; j < neighbours[atom].Length; j++)
            {
                int other = neighbours[atom][j].Atom;
                environment.Derivatives(j, ofNeighbour.Row(0), ofNeighbour.Row(1), ofNeighbour.Row(2));
                TensorPrimitives.Add<double>(ofAll.Data, ofNeighbour.Data, ofAll.Data);
                for (int axis = 0; axis < 3; axis++)
                    AddDerivatives(-1, ofNeighbour.Row(axis), element, rows.Row(3 * other + axis));
            }

            // To move the atom is to move all its neighbours the other way.
            for (int axis = 0; axis < 3; axis++)
                AddDerivatives(1, ofAll.Row(axis), element, rows.Row(3 * atom + axis));
        }
    }

    /// <summary>Adds the slope of each feature, from those of the invariants by the product rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDerivatives(double sign, ReadOnlySpan<double> slopes, ElementLayout element, Span<double> row)
    {
        var d = environment.Values;
        foreach (ref readonly var term in element.Linear.AsSpan())
            row[term.Feature] += sign * slopes[term.A];
        foreach (var (column, a, b, c) in element.Products)
            row[column] += sign * ((slopes[a] * d[b] + d[a] * slopes[b]) * d[c] + d[a] * d[b] * slopes[c]);
    }
}
