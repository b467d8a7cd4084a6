using System.Runtime.Intrinsics;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>Where the numbers of a model sit in the work arrays of <see cref="AtomEnvironment"/>.</summary>
/// <remarks>
/// The radial index n always runs fastest and is padded to whole vectors, called chunks. An atom's invariants sit in
/// slots [kind that its element owns, n]. Cofactors are worked out for every (left element, right element, n) at once.
/// </remarks>
internal sealed class FeatureLayout
{
    /// <summary>Radial functions in one chunk.</summary>
    public const int Width = 4;

    /// <summary>Chunks of a cofactor that are summed together.</summary>
    public const int Band = 4;

    public FeatureLayout(PolynomialModel model)
    {
        Model = model;
        Features = new(model);
        Harmonics = new(model.MaxDegree);
        Couplings = new(model, Harmonics);
        Chunks = (model.RadialFunctions.Length + Width - 1) / Width;
        Bands = (Types * Types * Chunks + Band - 1) / Band;
        Sharpnesses = InChunks(model.RadialFunctions.Select(f => f.Sharpness));
        Centres = InChunks(model.RadialFunctions.Select(f => f.Centre));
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

    private static Vector256<double>[] InChunks(IEnumerable<double> values) =>
        [.. values.Chunk(Width).Select(chunk => Vector256.Create([.. chunk, 0, 0, 0]))];

    private ElementLayout Arrange(int type)
    {
        var bit = UInt128.One << type;
        var partnerIn = Enumerable.Range(0, Types).ToDictionary(other => Model.PairOf(type, other));
        var placeOfKind = new int[Features.Kinds.Count];
        var factors = new List<Factor>();
        int ownKinds = 0;
        foreach (var (index, kind) in Features.Kinds.Index())
        {
            if ((kind.Owners & bit) == 0)
                continue;
            int[] partners = Array.ConvertAll(kind.Pairs, pair => partnerIn[pair]);
            for (int position = 0; position < partners.Length; position++)
                factors.Add(FactorOf(ownKinds, kind.Degrees, partners, position));
            placeOfKind[index] = ownKinds++;
        }

        int slotsPerKind = Chunks * Width;
        int unit = ownKinds * slotsPerKind;
        bool Owns(int invariant) => (Features.OwnersOf(invariant) & bit) != 0;
        int SlotOf(int invariant)
        {
            var (kind, radial) = Features.Invariants[invariant];
            return placeOfKind[kind] * slotsPerKind + radial;
        }

        List<SlotProduct> linear = [];
        for (int i = 0; i < Features.Invariants.Count; i++)
            if (Owns(i))
                linear.Add(new(i, SlotOf(i), unit, unit));

        List<SlotProduct> products = [];
        foreach (var (index, product) in Features.Products.Index())
        {
            if (!product.All(Owns))
                continue;
            int third = product.Length > 2 ? SlotOf(product[2]) : unit;
            products.Add(new(Features.Invariants.Count + index, SlotOf(product[0]), SlotOf(product[1]), third));
        }

        return new(unit, [.. factors], [.. linear], [.. products]);
    }

    private Factor FactorOf(int kind, int[] degrees, int[] partners, int position)
    {
        // The elements of the other factors, as one index [left element, right element].
        int others = 0;
        for (int other = 0; other < partners.Length; other++)
            if (other != position)
                others = others * Types + partners[other];

        int block = Couplings.BlockOf(degrees, position);
        return new(
            Kind: kind,
            IsFirst: position == 0,
            Degree: degrees[position],
            Partner: partners[position],
            Block: block,
            Row: Couplings.Blocks[block].FirstRow,
            Chunk: others * Chunks
        );
    }
}
