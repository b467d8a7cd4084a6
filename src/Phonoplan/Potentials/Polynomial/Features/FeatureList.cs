namespace Phonoplan.Potentials.Polynomial;

/// <summary>The features of a model in the order of its coefficients: the invariants, then their products.</summary>
internal sealed class FeatureList
{
    public FeatureList(PolynomialModel model)
    {
        model.Validate();
        List<int[]> degrees = [.. InvariantDegrees.Of(model)];

        // A low estimate refuses a huge model before its lists are made. Up to 3! orders of the factors are one kind.
        double orderedKinds = degrees.Sum(l => Math.Pow(model.Elements.Length, l.Length + 1));
        RequireWithinLimit(orderedKinds * model.RadialFunctions.Length / 6);

        foreach (var l in degrees)
            AddKinds(model, l);
        for (int radial = 0; radial < model.RadialFunctions.Length; radial++)
        for (int kind = 0; kind < Kinds.Count; kind++)
            if (Kinds[kind].Pairs.All(pair => model.Uses(pair, radial)))
                Invariants.Add((kind, radial));
        AddProducts(model);
        RequireWithinLimit(Count);
    }

    public List<InvariantKind> Kinds { get; } = [];

    public List<(int Kind, int Radial)> Invariants { get; } = [];

    /// <summary>Each product as the positions of its factors in <see cref="Invariants"/>.</summary>
    public List<int[]> Products { get; } = [];

    public int Count => Invariants.Count + Products.Count;

    public UInt128 OwnersOf(int invariant) => Kinds[Invariants[invariant].Kind].Owners;

    private static void RequireWithinLimit(double count)
    {
        if (count > PolynomialModel.FeatureLimit)
            throw new RefusalException(
                $"the model has more than the limit of {PolynomialModel.FeatureLimit} features.",
                "lower gtinv_maxl, max_p or the number of Gaussians, or use model_type 3."
            );
    }

    private void AddKinds(PolynomialModel model, int[] degrees)
    {
        // The elements of each pair, as bits.
        var members = new UInt128[model.PairCount];
        for (int type = 0; type < model.Elements.Length; type++)
        for (int other = 0; other < model.Elements.Length; other++)
            members[model.PairOf(type, other)] |= UInt128.One << type;

        void Extend(int[] pairs, UInt128 owners)
        {
            int next = pairs.Length;
            if (next == degrees.Length)
            {
                Kinds.Add(new(degrees, pairs, owners));
                return;
            }

            // Factors of equal degree commute, so their pairs are kept in order.
            bool repeatsDegree = next > 0 && degrees[next] == degrees[next - 1];
            for (int pair = repeatsDegree ? pairs[^1] : 0; pair < members.Length; pair++)
                if ((owners & members[pair]) != 0)
                    Extend([.. pairs, pair], owners & members[pair]);
        }

        Extend([], UInt128.MaxValue);
    }

    private void AddProducts(PolynomialModel model)
    {
        int order = model.Factors switch
        {
            ProductFactors.None => 0,
            ProductFactors.FirstOrder => 1,
            ProductFactors.FirstAndSecondOrder => 2,
            _ => 3,
        };
        int[] factors =
        [
            .. Enumerable.Range(0, Invariants.Count).Where(i => Kinds[Invariants[i].Kind].Degrees.Length <= order),
        ];

        void Extend(int[] chosen, UInt128 owners, int power)
        {
            if (chosen.Length == power)
            {
                Products.Add(chosen);
                RequireWithinLimit(Count);
                return;
            }

            // Factors commute, so each product is listed once, with its factors in rising order.
            foreach (int factor in factors)
            {
                if (chosen.Length > 0 && factor > chosen[0])
                    return;
                var shared = owners & OwnersOf(factor);
                if (shared != 0)
                    Extend([factor, .. chosen], shared, power);
            }
        }

        for (int power = 2; power <= model.MaxPower; power++)
            Extend([], UInt128.MaxValue, power);
    }
}
