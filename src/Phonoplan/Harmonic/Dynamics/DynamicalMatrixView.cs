using System.Numerics;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>The Hermitian matrix D(q) at one q-point, in eV/(Å²·amu).</summary>
public sealed class DynamicalMatrixView
{
    private readonly Complex[] elements;

    internal DynamicalMatrixView(Complex[] elements, int size)
    {
        this.elements = elements;
        Size = size;
    }

    /// <summary>The number of rows and of columns: three for each primitive atom.</summary>
    public int Size { get; }

    /// <summary>One element. Rows and columns are numbered 3 × atom + Cartesian axis, from 0.</summary>
    public Complex this[int row, int column] =>
        elements[Arguments.Index(row, Size, "rows") * Size + Arguments.Index(column, Size, "columns")];

    /// <summary>The 3×3 block whose rows belong to one primitive atom, and whose columns belong to another.</summary>
    public (Mat3 Real, Mat3 Imaginary) Block(int atom, int other)
    {
        int firstRow = 3 * Arguments.Index(atom, Size / 3, "primitive atoms");
        int firstColumn = 3 * Arguments.Index(other, Size / 3, "primitive atoms");
        var real = new double[9];
        var imaginary = new double[9];
        for (int n = 0; n < 9; n++)
        {
            var element = this[firstRow + n / 3, firstColumn + n % 3];
            real[n] = element.Real;
            imaginary[n] = element.Imaginary;
        }

        return (Mat3.From(real), Mat3.From(imaginary));
    }
}
