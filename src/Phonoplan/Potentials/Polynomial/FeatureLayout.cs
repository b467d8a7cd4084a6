using System.Runtime.Intrinsics;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>Where the numbers of a model sit in the work arrays of <see cref="AtomEnvironment"/>.</summary>
/// <remarks>The radial index n always runs fastest and is padded to whole vectors, called chunks. An atom's invariants sit in
/// slots [kind that its element owns, n]. Cofactors are worked out for every (left element, right element, n) at once.</remarks>
internal sealed class FeatureLayout
{
    /// <summary>Radial functions in one chunk.</summary>
    public const int Width = 4;

    /// <summary>Chunks of a cofactor that are summed together.</summary>
    public const int Band = 4;

    public FeatureLayout(PolynomialModel model)
    {
        (Model, Features) = (model, new(model));
        Harmonics = new(model.MaxDegree);
        Couplings = new(model, Harmonics);
        Chunks = (model.RadialFunctions.Length + Width - 1) / Width;
        Bands = (Types * Types * Chunks + Band - 1) / Band;
        Vector256<double>[] Padded(Func<RadialFunction, double> part) =>
            [.. model.RadialFunctions.Select(part).Chunk(Width).Select(chunk => Vector256.Create([.. chunk, 0, 0, 0]))];
        (Sharpnesses, Centres) = (Padded(f => f.Sharpness), Padded(f => f.Centre));
        Elements = [.. Enumerable.Range(0, Types).Select(Arrange)];
    }

    public PolynomialModel Model { get; }

    public FeatureList Features { get; }

    public RealHarmonics Harmonics { get; }

    public Couplings Couplings { get; }

    public int Types => Model.Elements.Length;

    public int Chunks { get; }

    public int Bands { get; }

    public Vector256<double>[] Sharpnesses { get; }

    public Vector256<double>[] Centres { get; }

    public ElementLayout[] Elements { get; }

    private ElementLayout Arrange(int type)
    {
        var (bit, kinds, factors) = (UInt128.One << type, 0, new List<Factor>());
        var placeOfKind = new int[Features.Kinds.Count];
        var partnerIn = Enumerable.Range(0, Types).ToDictionary(other => Model.PairOf(type, other));
        for (int k = 0; k < placeOfKind.Length; k++)
        {
            var (degrees, pairs, owners) = Features.Kinds[k];
            if ((owners & bit) == 0)
                continue;
            for (int f = 0; f < degrees.Length; f++)
            {
                int others = 0;
                for (int g = 0; g < degrees.Length; g++)
                    if (g != f)
                        others = others * Types + partnerIn[pairs[g]];
                int block = Couplings.BlockOf(degrees, f);
                factors.Add(
                    new(
                        kinds,
                        f == 0,
                        degrees[f],
                        partnerIn[pairs[f]],
                        block,
                        Couplings.Blocks[block].FirstRow,
                        others * Chunks
                    )
                );
            }
            placeOfKind[k] = kinds++;
        }

        int unit = kinds * Chunks * Width;
        int SlotOf(int invariant) =>
            placeOfKind[Features.Invariants[invariant].Kind] * Chunks * Width + Features.Invariants[invariant].Radial;
        bool Owns(int invariant) => (Features.OwnersOf(invariant) & bit) != 0;
        List<SlotProduct> linear = [],
            products = [];
        for (int i = 0; i < Features.Invariants.Count; i++)
            if (Owns(i))
                linear.Add(new(i, SlotOf(i), unit, unit));
        for (int i = 0; i < Features.Products.Count; i++)
            if (Features.Products[i] is var p && p.All(Owns))
                products.Add(
                    new(Features.Invariants.Count + i, SlotOf(p[0]), SlotOf(p[1]), p.Length > 2 ? SlotOf(p[2]) : unit)
                );
        return new(unit, [.. factors], [.. linear], [.. products]);
    }
}

/// <summary>The features of the atoms of one element.</summary>
/// <param name="UnitSlot">The slot after the invariants. It holds 1, and stands in for the factors that a product lacks.</param>
/// <param name="Factors">The factors of every kind of invariant.</param>
/// <param name="Linear">The features that are one invariant.</param>
/// <param name="Products">The other features.</param>
internal sealed record ElementLayout(int UnitSlot, Factor[] Factors, SlotProduct[] Linear, SlotProduct[] Products);

/// <summary>The factor a(·, Partner, Degree, ·) of an invariant, and the block, first row and first chunk of its cofactor.</summary>
internal readonly record struct Factor(int Kind, bool IsFirst, int Degree, int Partner, int Block, int Row, int Chunk);

/// <summary>A feature as the product of three slots.</summary>
internal readonly record struct SlotProduct(int Feature, int A, int B, int C);
