using System.Numerics;
using System.Runtime.CompilerServices;
using Phonoplan.Anharmonic.Kernels;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>
/// Scattering by isotopes and by boundaries. Each gives a Γ in THz that adds to the three-phonon one and does not
/// depend on temperature.
/// </summary>
public static class ElasticScattering
{
    // Equivalent points have exactly the probe's frequency, and where three of them span a face the tetrahedron weight
    // jumps. Taking the mean of both sides, this far off in THz, keeps rounding from choosing one.
    private const double Sidestep = 1e-7;

    private const double AngstromPerMicrometre = 1e4;

    /// <summary>
    /// g = Σ_i f_i (1 − m_i/m̄)² of each atom, for the natural abundances f_i of its element's isotopes.
    /// </summary>
    /// <exception cref="RefusalException">An element has no natural abundances.</exception>
    public static ImmutableArray<double> NaturalMassVariances(Crystal crystal) =>
        [.. crystal.Atoms.Select(atom => NaturalMassVariance(atom.Element))];

    /// <summary>
    /// Γ = (π/4N) ν² Σ_λ′ δ(ν − ν′) Σ_i g_i |e_i*(λ)·e_i(λ′)|² of each band, at any q-point (Tamura, Phys. Rev. B 27,
    /// 858).
    /// </summary>
    /// <remarks>
    /// With tetrahedra, the term in which a mode goes into itself or its degenerate partners is left out, as it is in
    /// phono3py. It relaxes nothing and vanishes on a fine mesh, but its weight is large on a coarse one.
    /// </remarks>
    /// <param name="mesh">The modes into which the phonon scatters.</param>
    /// <param name="q">The q-point, in reduced coordinates.</param>
    /// <param name="massVariances">g of each atom of the primitive cell.</param>
    /// <param name="broadening">How the delta function is integrated.</param>
    public static ImmutableArray<double> Isotope(
        ScatteringMesh mesh,
        Vec3 q,
        ImmutableArray<double> massVariances,
        Broadening broadening = default
    )
    {
        if (massVariances.Length != mesh.Primitive.Count || !massVariances.All(g => g >= 0 && double.IsFinite(g)))
            throw new RefusalException(
                $"{massVariances.Length} mass variances were given for the {mesh.Primitive.Count} atoms "
                    + "of the primitive cell.",
                "give one for each atom, and none negative."
            );
        var origin = mesh.ModesAt(q);
        var finder = new ResonanceFinder(mesh.Bands, broadening);
        var widths = new double[mesh.Bands];
        double[] own = origin.ActiveFrequencies(0);
        double[] sides = broadening.Sigma is null ? [-Sidestep, Sidestep] : [0];

        // Amplitudes are eigenvectors times √(A/mν), and times a phase that drops out.
        double[] factors =
        [
            .. massVariances.Select((g, i) => g * Math.Pow(mesh.Primitive.Atoms[i].Mass / ModeTable.ZeroPointArea, 2)),
        ];

        // The point at which a mode does not scatter into its own degenerate set, or −1 for none.
        int home = broadening.Sigma is null && mesh.Grid.AddressOf(q) is { } address ? mesh.Grid.IndexOf(address) : -1;
        for (int first = 0; first < mesh.Bands; first += ResonanceFinder.Targets)
        {
            foreach (double side in sides)
            {
                finder.Aim([.. own.Skip(first).Take(ResonanceFinder.Targets).Select(frequency => frequency + side)]);
                AddOverlaps(mesh.Modes, finder, origin.Amplitudes(0), first, home, factors, widths);
            }
        }

        for (int band = 0; band < widths.Length; band++)
        {
            double width = widths[band] * Math.PI / 4 * Math.Pow(own[band], 3) / (sides.Length * mesh.Count);
            widths[band] = double.IsNaN(own[band]) ? 0 : width;
        }

        origin.Average(0, widths, 1);
        return [.. widths];
    }

    /// <summary>Γ = |v|/4πL: a lifetime of L/|v| for a group velocity in THz·Å and a length in μm.</summary>
    public static double Boundary(Vec3 velocity, double micrometres)
    {
        if (!(micrometres > 0))
            throw new RefusalException("the boundary's mean free path must be positive.", "give it in micrometres.");
        return velocity.Length / (4 * Math.PI * AngstromPerMicrometre * micrometres);
    }

    private static double NaturalMassVariance(Element element) =>
        IsotopeTable.MassVariance(element)
        ?? throw new RefusalException(
            $"{element} has no natural mixture of isotopes.",
            "give the mass variance of each atom."
        )
        {
            Remedies = [Remedy.MassVariances],
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddOverlaps(
        ModeTable modes,
        ResonanceFinder finder,
        ReadOnlySpan<Complex> own,
        int firstBand,
        int home,
        double[] factors,
        double[] sums
    )
    {
        int bands = modes.Bands;
        for (int point = 0; point < modes.Grid.Count; point++)
        {
            finder.SearchElastic(modes, point);
            for (int r = 0; r < finder.Found.Length; r++)
            {
                int target = firstBand + finder.Found[r].Target;
                var (start, end) = modes.DegenerateSet(point, finder.Found[r].Second);
                if (point == home && target >= start && target < end)
                    continue;
                for (int other = start; other < end; other++)
                {
                    double overlap = Overlap(
                        own[(target * bands)..],
                        modes.Amplitudes(point)[(other * bands)..],
                        factors
                    );
                    sums[target] += finder.Weights[r] * modes.Frequencies(point)[other] * overlap / (end - start);
                }
            }
        }
    }

    // Σ_i factor_i |a_i*·b_i|², over the atoms i.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Overlap(ReadOnlySpan<Complex> a, ReadOnlySpan<Complex> b, double[] factors)
    {
        double overlap = 0;
        for (int atom = 0; atom < factors.Length; atom++)
        {
            int k = 3 * atom;
            var dot =
                Complex.Conjugate(a[k]) * b[k]
                + Complex.Conjugate(a[k + 1]) * b[k + 1]
                + Complex.Conjugate(a[k + 2]) * b[k + 2];
            overlap += factors[atom] * (dot.Real * dot.Real + dot.Imaginary * dot.Imaginary);
        }

        return overlap;
    }
}
