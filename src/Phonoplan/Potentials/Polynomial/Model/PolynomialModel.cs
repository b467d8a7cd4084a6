using Phonoplan.Crystals;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>
/// The form of a polynomial potential (Seko, J. Appl. Phys. 133, 011101, 2023), without its coefficients.
/// </summary>
/// <remarks>
/// Around an atom, a(n,p,l,m) = Σ_j f_n(r_j) Y_lm(r̂_j) sums over the neighbours j that form the element pair p with
/// it. The features are the rotational invariants of up to three such factors, and products of those invariants.
/// </remarks>
/// <param name="Elements">The elements. Pairs of them are numbered (0,0), (0,1), …, (1,1), …</param>
public sealed record PolynomialModel(ImmutableArray<Element> Elements)
{
    private const int CutoffLimit = 20;
    private const int RadialFunctionLimit = 200;

    /// <summary>The most features that a model may have.</summary>
    public static int FeatureLimit => 2_000_000;

    /// <summary>The cutoff radius r_c in Å, at most 20. The default is 8.</summary>
    public double Cutoff { get; init; } = 8;

    /// <summary>
    /// The radial functions. The default is ten with β = 1 and μ from 0 to 7 Å, and the bare cutoff function.
    /// </summary>
    public ImmutableArray<RadialFunction> RadialFunctions { get; init; } = Gaussians([1], Evenly(0, 7, 10));

    /// <summary>
    /// For each pair of elements, the indices of the radial functions that it uses. Empty, the default, means all.
    /// </summary>
    public ImmutableArray<ImmutableArray<int>> RadialFunctionsOfPairs { get; init; } = [];

    /// <summary>
    /// The largest l of the invariants of order 2 (up to 20) and 3 (up to 12). Fewer entries lower the order. The
    /// default is 8, 8.
    /// </summary>
    public ImmutableArray<int> MaxDegrees { get; init; } = [8, 8];

    /// <summary>The invariants that enter products. The default is those of order 1.</summary>
    public ProductFactors Factors { get; init; } = ProductFactors.FirstOrder;

    /// <summary>The most invariants in one product: 1, 2 (the default) or 3.</summary>
    public int MaxPower { get; init; } = 2;

    internal int PairCount => Elements.Length * (Elements.Length + 1) / 2;

    internal int MaxDegree => MaxDegrees.DefaultIfEmpty().Max();

    /// <summary>The default model for the elements of a crystal, in order of appearance.</summary>
    public static PolynomialModel For(Crystal crystal) =>
        new([.. crystal.Atoms.Select(atom => atom.Element).Distinct()]);

    /// <summary>A Gaussian for every β and μ, followed by the bare cutoff function.</summary>
    public static ImmutableArray<RadialFunction> Gaussians(
        IEnumerable<double> sharpnesses,
        IEnumerable<double> centres
    ) =>
        [
            .. from sharpness in sharpnesses from centre in centres select new RadialFunction(sharpness, centre),
            new(0, 0),
        ];

    /// <summary>Evenly spaced values whose ends are exact. A single value is the first.</summary>
    internal static IEnumerable<double> Evenly(double first, double last, int count)
    {
        double ValueAt(int i)
        {
            if (i == 0)
                return first;
            double step = (last - first) / (count - 1);
            return i == count - 1 ? last : first + i * step;
        }

        return Enumerable.Range(0, count).Select(ValueAt);
    }

    internal int PairOf(int type, int other)
    {
        int low = Math.Min(type, other);
        int high = Math.Max(type, other);
        int pairsBefore = low * Elements.Length - low * (low - 1) / 2;
        return pairsBefore + high - low;
    }

    internal bool Uses(int pair, int radial) =>
        RadialFunctionsOfPairs.IsEmpty || RadialFunctionsOfPairs[pair].Contains(radial);

    /// <summary>The position in <see cref="Elements"/> of each atom's element.</summary>
    internal int[] TypesOf(Crystal crystal)
    {
        int[] types = [.. crystal.Atoms.Select(atom => Elements.IndexOf(atom.Element))];
        if (!types.Contains(-1))
            return types;
        var missing = crystal.Atoms.Select(atom => atom.Element).Distinct().Except(Elements);
        throw new RefusalException(
            $"the potential is for the elements {string.Join(", ", Elements)}, "
                + $"but the crystal contains {string.Join(", ", missing)}.",
            "use a potential for these elements, or move polymlp.yaml away and train one."
        );
    }

    /// <summary>Refuses a model that cannot be evaluated, naming settings as polymlp.yaml does.</summary>
    internal void Validate()
    {
        static void Require(bool holds, string cause, string fix)
        {
            if (!holds)
                throw new RefusalException(cause, fix);
        }

        Require(
            Elements.Length > 0 && Elements.Distinct().Count() == Elements.Length,
            "elements is empty or repeats an element.",
            "list each element once."
        );
        Require(
            Cutoff is > 0 and <= CutoffLimit,
            $"cutoff must be above 0 and at most the limit of {CutoffLimit} Å.",
            "give it in Å; 5 to 10 is usual."
        );
        Require(Enum.IsDefined(Factors), $"model_type {(int)Factors} is not known.", "use model_type 1, 2, 3 or 4.");
        Require(MaxPower is >= 1 and <= 3, $"max_p {MaxPower} is not supported.", "use max_p 1, 2 or 3.");
        Require(
            MaxDegrees.Length <= 2,
            $"gtinv_order {MaxDegrees.Length + 1} is not supported.",
            "use a model with gtinv_order 3 or less."
        );
        for (int i = 0; i < MaxDegrees.Length; i++)
            Require(
                MaxDegrees[i] >= 0 && MaxDegrees[i] <= InvariantDegrees.Largest(i + 2),
                $"gtinv_maxl {MaxDegrees[i]} is not supported for invariants of order {i + 2}.",
                $"use 0 to {InvariantDegrees.Largest(i + 2)}."
            );
        Require(
            RadialFunctions.Length is > 0 and <= RadialFunctionLimit,
            $"there are {RadialFunctions.Length} radial functions.",
            $"use at least 1 and at most the limit of {RadialFunctionLimit}."
        );
        Require(
            RadialFunctions.All(f => f.Sharpness >= 0 && double.IsFinite(f.Sharpness + f.Centre)),
            "a Gaussian has a negative or infinite parameter (pair_params).",
            "give each a finite centre and a β of 0 or more."
        );
        bool coversEachPair = RadialFunctionsOfPairs.IsEmpty || RadialFunctionsOfPairs.Length == PairCount;
        Require(
            coversEachPair && RadialFunctionsOfPairs.All(used => used.All(n => n >= 0 && n < RadialFunctions.Length)),
            "type_pairs does not fit the elements and radial functions.",
            $"give {PairCount} lists of indices from 0 to {RadialFunctions.Length - 1}."
        );
    }
}
