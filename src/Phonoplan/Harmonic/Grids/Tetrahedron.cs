using System.Runtime.CompilerServices;

namespace Phonoplan.Harmonic;

/// <summary>
/// A function f that is linear within a tetrahedron of unit volume, and the weights that integrals give to its corners.
/// </summary>
/// <remarks>
/// With λ_c the barycentric coordinate of corner c, the weights are ∫ λ_c δ(x − f) and ∫ λ_c θ(x − f). The surface f =
/// x cuts the edges at fractions t of their length; it is one or two triangles, and what lies below it is up to three
/// tetrahedra.
/// </remarks>
internal readonly struct Tetrahedron
{
    // Over a smaller range f is constant but for rounding, and its δ cannot be sampled.
    private const double Flat = 1e-10;

    // The values in ascending order, and the corner of each.
    private readonly double f0;
    private readonly double f1;
    private readonly double f2;
    private readonly double f3;
    private readonly int c0;
    private readonly int c1;
    private readonly int c2;
    private readonly int c3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tetrahedron(double a, double b, double c, double d)
    {
        // Ranks are counted rather than sorted: the order is unpredictable, and branches would cost more than the
        // weights.
        int ab = Bit(a > b);
        int ac = Bit(a > c);
        int ad = Bit(a > d);
        int bc = Bit(b > c);
        int bd = Bit(b > d);
        int cd = Bit(c > d);

        // Two bits for each rank hold the corner that has it. Corner 0 needs no term.
        int corners = (1 << 2 * (1 - ab + bc + bd)) + (2 << 2 * (2 - ac - bc + cd)) + (3 << 2 * (3 - ad - bd - cd));
        c0 = corners & 3;
        c1 = (corners >> 2) & 3;
        c2 = (corners >> 4) & 3;
        c3 = corners >> 6;
        double lowAB = double.MinNative(a, b);
        double highAB = double.MaxNative(a, b);
        double lowCD = double.MinNative(c, d);
        double highCD = double.MaxNative(c, d);
        double middle1 = double.MaxNative(lowAB, lowCD);
        double middle2 = double.MinNative(highAB, highCD);
        f0 = double.MinNative(lowAB, lowCD);
        f3 = double.MaxNative(highAB, highCD);
        f1 = double.MinNative(middle1, middle2);
        f2 = double.MaxNative(middle1, middle2);
    }

    public double Lowest => f0;

    public double Highest => f3;

    /// <summary>The δ weights of the four corners, in the order given. Their sum is the density of f at x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Delta(double x, Span<double> weights)
    {
        double w0;
        double w1;
        double w2;
        double w3;
        double perRange = 1 / (f3 - f0);
        if (!(x > f0 && x < f3) || f3 - f0 < Flat)
            w0 = w1 = w2 = w3 = 0;
        else if (x < f1)
        {
            double t1 = (x - f0) / (f1 - f0);
            double t2 = (x - f0) / (f2 - f0);
            double t3 = (x - f0) * perRange;
            double third = t1 * t2 * perRange;
            w0 = third * (3 - t1 - t2 - t3);
            w1 = third * t1;
            w2 = third * t2;
            w3 = third * t3;
        }
        else if (x < f2)
        {
            double t02 = (x - f0) / (f2 - f0);
            double t03 = (x - f0) * perRange;
            double t12 = (x - f1) / (f2 - f1);
            double t13 = (x - f1) / (f3 - f1);
            double first = t02 * (1 - t12) * perRange;
            double second = t12 * (1 - t13) * perRange;
            double both = first + second;
            w0 = first * (1 - t02) + both * (1 - t03);
            w1 = both * (1 - t12) + second * (1 - t13);
            w2 = first * t02 + both * t12;
            w3 = both * t03 + second * t13;
        }
        else
        {
            double t0 = (f3 - x) * perRange;
            double t1 = (f3 - x) / (f3 - f1);
            double t2 = (f3 - x) / (f3 - f2);
            double third = t1 * t2 * perRange;
            w0 = third * t0;
            w1 = third * t1;
            w2 = third * t2;
            w3 = third * (3 - t0 - t1 - t2);
        }

        weights[c0] = w0;
        weights[c1] = w1;
        weights[c2] = w2;
        weights[c3] = w3;
    }

    /// <summary>
    /// The θ weights of the four corners, in the order given. Their sum is the volume in which f &lt; x.
    /// </summary>
    public void Step(double x, Span<double> weights)
    {
        double w0;
        double w1;
        double w2;
        double w3;
        if (x <= f0 || x >= f3)
            w0 = w1 = w2 = w3 = x <= f0 ? 0 : 1;
        else if (x < f1)
        {
            double t1 = (x - f0) / (f1 - f0);
            double t2 = (x - f0) / (f2 - f0);
            double t3 = (x - f0) / (f3 - f0);
            double volume = t1 * t2 * t3;
            w0 = volume * (4 - t1 - t2 - t3);
            w1 = volume * t1;
            w2 = volume * t2;
            w3 = volume * t3;
        }
        else if (x < f2)
        {
            double t02 = (x - f0) / (f2 - f0);
            double t03 = (x - f0) / (f3 - f0);
            double t12 = (x - f1) / (f2 - f1);
            double t13 = (x - f1) / (f3 - f1);
            double a = t02 * t03 * (1 - t12);
            double b = t03 * t12 * (1 - t13);
            double c = t12 * t13;
            double all = a + b + c;
            w0 = all + a * (1 - t02) + (a + b) * (1 - t03);
            w1 = c + all * (1 - t12) + (b + c) * (1 - t13);
            w2 = a * t02 + all * t12;
            w3 = (a + b) * t03 + (b + c) * t13;
        }
        else
        {
            double t0 = (f3 - x) / (f3 - f0);
            double t1 = (f3 - x) / (f3 - f1);
            double t2 = (f3 - x) / (f3 - f2);
            double above = t0 * t1 * t2;
            w0 = 1 - above * t0;
            w1 = 1 - above * t1;
            w2 = 1 - above * t2;
            w3 = 1 - above * (4 - t0 - t1 - t2);
        }

        weights[c0] = w0 / 4;
        weights[c1] = w1 / 4;
        weights[c2] = w2 / 4;
        weights[c3] = w3 / 4;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Bit(bool condition) => condition ? 1 : 0;
}
