namespace Phonoplan.Numerics;

/// <summary>The Smith normal form Left · M · Right = diag(Divisors), in which each divisor divides the next.</summary>
internal readonly record struct SmithForm(IntMat3 Left, Int3 Divisors, IntMat3 Right)
{
    /// <summary>Decomposes a matrix that is not singular. Left and Right are unimodular.</summary>
    public static SmithForm Of(IntMat3 matrix)
    {
        IntMat3 left = IntMat3.Identity;
        IntMat3 right = IntMat3.Identity;
        for (int k = 0; k < 3; )
        {
            // The least element of the remaining block goes to its corner, and reduces its row and column.
            var m = left * matrix * right;
            var block = Enumerable
                .Range(0, 9)
                .Select(n => (Row: n / 3, Column: n % 3))
                .Where(at => at.Row >= k && at.Column >= k)
                .ToArray();
            var (row, column) = block
                .Where(at => m[at.Row, at.Column] != 0)
                .MinBy(at => Math.Abs(m[at.Row, at.Column]));
            left = Swap(k, row) * left;
            right *= Swap(k, column);
            m = left * matrix * right;
            for (int i = k + 1; i < 3; i++)
            {
                left = Shear(i, k, -m[i, k] / m[k, k]) * left;
                right *= Shear(k, i, -m[k, i] / m[k, k]);
            }

            // A remainder in that row or column is smaller still, and takes the corner in the next round.
            m = left * matrix * right;
            if (block.Any(at => (at.Row == k) != (at.Column == k) && m[at.Row, at.Column] != 0))
                continue;

            // The corner must divide the whole block. A row that it does not divide is added to its own.
            int stubborn = Array.FindIndex(block, at => m[at.Row, at.Column] % m[k, k] != 0);
            if (stubborn >= 0)
                left = Shear(k, block[stubborn].Row, 1) * left;
            else
                k++;
        }

        var d = left * matrix * right;
        var signs = IntMat3.Diagonal(Math.Sign(d[0, 0]), Math.Sign(d[1, 1]), Math.Sign(d[2, 2]));
        return new(signs * left, signs * new Int3(d[0, 0], d[1, 1], d[2, 2]), right);
    }

    private static IntMat3 Swap(int i, int j) =>
        i == j ? IntMat3.Identity : Single(i, j, 1) + Single(j, i, 1) + Single(3 - i - j, 3 - i - j, 1);

    private static IntMat3 Shear(int row, int column, int value) => IntMat3.Identity + Single(row, column, value);

    private static IntMat3 Single(int row, int column, int value)
    {
        Span<int> elements = stackalloc int[9];
        elements[3 * row + column] = value;
        return IntMat3.From(elements);
    }
}
