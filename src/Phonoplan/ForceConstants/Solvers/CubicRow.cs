using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.ForceConstants;

/// <summary>
/// The third-order force on one primitive atom, as three quadratic forms in the coordinates of its neighbours.
/// </summary>
/// <remarks>
/// The forms are symmetric, so they are cut into panels, and only those on and below the diagonal are used.
/// </remarks>
internal sealed class CubicRow
{
    private const int Panel = 48;

    private readonly int primitiveAtom;
    private readonly int atomCount;
    private readonly int width;
    private readonly int[] neighbours;
    private readonly DenseView[] forms;
    private readonly DenseView[] gradients;

    public CubicRow(CellSet cells, int primitiveAtom, double? cutoff)
    {
        this.primitiveAtom = primitiveAtom;
        atomCount = cells.Supercell.Count;

        // A shell on the cutoff is kept: the row must hold every constant that the basis can have.
        int centre = cells.Representatives[primitiveAtom];
        bool IsNear(int atom) => cutoff is not { } radius || !cells.Ranges.IsBeyond(centre, atom, radius);
        neighbours = [.. Enumerable.Range(0, atomCount).Where(IsNear)];
        width = 3 * neighbours.Length;
        var panels = Enumerable.Range(0, (width + Panel - 1) / Panel);
        DenseView EmptyPanel(int n) => DenseView.Zeros(3 * (End(n) - n * Panel), End(n));
        forms = [.. panels.Select(EmptyPanel)];
        gradients = [.. panels.Select(EmptyPanel)];
    }

    public void Load(double[] cubic) => Exchange(cubic, forms, toPanels: true);

    /// <summary>Hands over the gradient gathered so far, and starts it afresh.</summary>
    public void AddGradientTo(double[] cubicGradient) => Exchange(cubicGradient, gradients, toPanels: false);

    /// <summary>Adds this atom's third-order forces to its misfits, and their gradient to the panels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(DenseView displacements, DenseView misfits, bool parallel)
    {
        int count = displacements.Rows;
        double[] scratch = ArrayPool<double>.Shared.Rent(count * (width + 3 * Panel + 3));
        DenseView u = new(scratch, 0, count, width, width);
        DenseView r = new(scratch, count * width, count, 3, 3);
        for (int s = 0; s < count; s++)
        {
            Span<Vec3> all = MemoryMarshal.Cast<double, Vec3>(displacements.Row(s));
            Span<Vec3> near = MemoryMarshal.Cast<double, Vec3>(u.Row(s));
            for (int n = 0; n < neighbours.Length; n++)
                near[n] = all[neighbours[n]];
            misfits.Row(s).Slice(3 * primitiveAtom, 3).CopyTo(r.Row(s));
        }

        // The forces: r += ½ uᵀ Φ u, for each axis.
        for (int n = 0; n < forms.Length; n++)
        {
            int rows = End(n) - n * Panel;
            var partial = new DenseView(scratch, count * (width + 3), count, 3 * rows, 3 * rows);
            Dense.Multiply(u.Block(0, 0, count, End(n)), forms[n].T, partial, parallel);
            for (int s = 0; s < count; s++)
            for (int axis = 0; axis < 3; axis++)
                r.Row(s)[axis] += RealVectors.Dot(
                    partial.Row(s).Slice(axis * rows, rows),
                    u.Row(s).Slice(n * Panel, rows)
                );
        }

        // The gradient of ½ r² by Φ goes as r u uᵀ.
        for (int n = 0; n < forms.Length; n++)
        {
            int rows = End(n) - n * Panel;
            var partial = new DenseView(scratch, count * (width + 3), count, 3 * rows, 3 * rows);
            for (int s = 0; s < count; s++)
            for (int axis = 0; axis < 3; axis++)
                Scale(u.Row(s).Slice(n * Panel, rows), r.Row(s)[axis], partial.Row(s).Slice(axis * rows, rows));
            Dense.AddProduct(1, partial.T, u.Block(0, 0, count, End(n)), gradients[n], parallel);
        }

        for (int s = 0; s < count; s++)
            r.Row(s).CopyTo(misfits.Row(s)[(3 * primitiveAtom)..]);
        ArrayPool<double>.Shared.Return(scratch);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scale(ReadOnlySpan<double> a, double factor, Span<double> scaled)
    {
        int n = 0;
        for (; n <= a.Length - Vector<double>.Count; n += Vector<double>.Count)
            (factor * new Vector<double>(a[n..])).CopyTo(scaled[n..]);
        for (; n < a.Length; n++)
            scaled[n] = factor * a[n];
    }

    private int End(int panel) => Math.Min(width, (panel + 1) * Panel);

    // Between [p, j, k, α, β, γ] and the panels [(α, j, β), (k, γ)]. Below the diagonal, an element stands for its
    // mirror image too.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Exchange(double[] compact, DenseView[] panels, bool toPanels)
    {
        for (int n = 0; n < panels.Length; n++)
        for (int row = 0, rows = panels[n].Rows / 3; row < 3 * rows; row++)
        {
            var values = panels[n].Row(row);
            int a = n * Panel + row % rows;
            int start = 27 * (primitiveAtom * atomCount + neighbours[a / 3]) * atomCount + row / rows * 9 + a % 3 * 3;
            for (int b = 0; b < values.Length; b++)
            {
                ref double element = ref compact[start + 27 * neighbours[b / 3] + b % 3];
                double weight = b < n * Panel ? 1 : 0.5;
                if (toPanels)
                    values[b] = weight * element;
                else
                {
                    element = element + weight * values[b];
                    values[b] = 0;
                }
            }
        }
    }
}
