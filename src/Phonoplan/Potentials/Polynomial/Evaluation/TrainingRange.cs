namespace Phonoplan.Potentials.Polynomial;

/// <summary>The least and greatest radial densities Σ_j f_n(r_j)/√4π that any atom had in training.</summary>
/// <remarks>
/// A polynomial says nothing reliable outside its data. These densities respond to displacements, strain and missing
/// atoms alike.
/// </remarks>
/// <param name="Lowest">
/// The least values, indexed [element of the atom, element of its neighbours, radial function].
/// </param>
/// <param name="Highest">The greatest values, in the same order.</param>
public sealed record TrainingRange(ImmutableArray<double> Lowest, ImmutableArray<double> Highest)
{
    // Densities that hardly vary, such as the far tail of a Gaussian, would raise false alarms.
    private const double Narrowest = 1e-4;

    /// <summary>
    /// The <see cref="Prediction.Extrapolation"/> above which a prediction deserves a warning. Fresh samples drawn like
    /// the training data stray a little past its extremes, but not so far.
    /// </summary>
    public static double Tolerated => 0.5;

    internal static int Size(PolynomialModel model) =>
        model.Elements.Length * model.Elements.Length * model.RadialFunctions.Length;

    /// <summary>The slot of a density among an atom's invariants: those of order 1 come first.</summary>
    internal static int SlotOf(FeatureLayout layout, int partner, int radial) =>
        partner * layout.Chunks * FeatureLayout.Width + radial;

    internal void RequireFit(PolynomialModel model)
    {
        bool hasSize = Lowest.Length == Size(model) && Highest.Length == Size(model);
        if (!hasSize || !Lowest.Zip(Highest).All(ends => ends.First <= ends.Second))
            throw new RefusalException(
                "the training range does not fit the model.",
                $"give {Size(model)} lowest and highest values, or no range."
            );
    }

    /// <summary>How far an atom's worst density lies outside its range, in widths of that range; 0 inside.</summary>
    internal double Excess(FeatureLayout layout, int type, ReadOnlySpan<double> invariants)
    {
        int count = layout.Model.RadialFunctions.Length;
        double worst = 0;
        for (int partner = 0; partner < layout.Types; partner++)
        for (int n = 0; n < count; n++)
        {
            int entry = (type * layout.Types + partner) * count + n;
            double density = invariants[SlotOf(layout, partner, n)];
            double outside = Math.Max(Lowest[entry] - density, density - Highest[entry]);
            double width = Math.Max(Highest[entry] - Lowest[entry], Narrowest);
            worst = Math.Max(worst, outside / width);
        }

        return worst;
    }
}
