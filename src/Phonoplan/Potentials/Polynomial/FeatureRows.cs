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

    /// <summary>Every feature summed over the atoms, and the extremes of the radial densities in the order of <see cref="TrainingRange"/>.</summary>
    public (double[] Sums, double[] Lowest, double[] Highest) Energy(Crystal structure)
    {
        var (types, neighbours, radials) = (
            layout.Model.TypesOf(structure),
            new NeighbourList(structure, layout.Model.Cutoff),
            layout.Model.RadialFunctions.Length
        );
        double[] sums = new double[layout.Features.Count],
            lowest = new double[TrainingRange.Size(layout.Model)],
            highest = new double[lowest.Length];
        Array.Fill(lowest, double.PositiveInfinity);
        for (int atom = 0; atom < types.Length; atom++)
        {
            environment.Load(types[atom], neighbours[atom], types);
            var d = environment.Values;
            foreach (var term in layout.Elements[types[atom]].Linear)
                sums[term.Feature] += d[term.A];
            foreach (var (feature, a, b, c) in layout.Elements[types[atom]].Products)
                sums[feature] += d[a] * d[b] * d[c];
            for (int k = 0, i = types[atom] * layout.Types * radials; k < layout.Types * radials; k++, i++)
            {
                double density = d[TrainingRange.SlotOf(layout, k / radials, k % radials)];
                (lowest[i], highest[i]) = (Math.Min(lowest[i], density), Math.Max(highest[i], density));
            }
        }
        return (sums, lowest, highest);
    }

    /// <summary>Fills row 3i + α with −∂x/∂r_iα.</summary>
    /// <param name="structure">The structure.</param>
    /// <param name="columns">The layout of each element, cut down to the wanted features, with their columns in place of their numbers.</param>
    /// <param name="rows">Three rows for each atom.</param>
    public void Forces(Crystal structure, ElementLayout[] columns, DenseView rows)
    {
        var (types, neighbours) = (layout.Model.TypesOf(structure), new NeighbourList(structure, layout.Model.Cutoff));
        DenseView one = DenseView.Zeros(3, environment.Values.Length),
            all = DenseView.Zeros(3, environment.Values.Length);
        for (int row = 0; row < rows.Rows; row++)
            rows.Row(row).Clear();
        for (int atom = 0; atom < types.Length; atom++)
        {
            environment.Load(types[atom], neighbours[atom], types);
            Array.Clear(all.Data);
            for (int j = 0; j < neighbours[atom].Length; j++)
            {
                environment.Derivatives(j, one.Row(0), one.Row(1), one.Row(2));
                TensorPrimitives.Add<double>(all.Data, one.Data, all.Data);
                for (int axis = 0; axis < 3; axis++)
                    AddDerivatives(
                        -1,
                        one.Row(axis),
                        columns[types[atom]],
                        rows.Row(3 * neighbours[atom][j].Atom + axis)
                    );
            }
            for (int axis = 0; axis < 3; axis++)
                AddDerivatives(1, all.Row(axis), columns[types[atom]], rows.Row(3 * atom + axis));
        }
    }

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
