using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>The mean square displacement matrices U = ⟨u uᵀ⟩ of the primitive atoms, in Å².</summary>
/// <remarks>
/// U_i = (1/N m_i) Σ_qj (n + ½) (ħ/ω) Re(e_i e_i†). The three rigid translations at Γ are left out, whatever their
/// frequency.
/// </remarks>
public sealed class ThermalDisplacements
{
    private readonly Mat3[][] matrices;

    private ThermalDisplacements(
        Crystal primitive,
        ImmutableArray<double> temperatures,
        FrequencyWindow window,
        Mat3[][] matrices
    ) => (Primitive, Temperatures, Window, this.matrices) = (primitive, temperatures, window, matrices);

    /// <summary>The cell to whose atoms the matrices belong.</summary>
    public Crystal Primitive { get; }

    /// <summary>The temperatures, in K.</summary>
    public ImmutableArray<double> Temperatures { get; }

    /// <summary>The modes that were included.</summary>
    public FrequencyWindow Window { get; }

    /// <summary>Sums over a mesh. Eigenvectors are streamed, and never held all at once.</summary>
    /// <exception cref="RefusalException">A temperature is negative, or the window is empty.</exception>
    public static ThermalDisplacements Compute(
        PhononMesh mesh,
        IEnumerable<double> temperatures,
        FrequencyWindow window = default
    )
    {
        ImmutableArray<double> kelvin = [.. temperatures];
        foreach (double temperature in kelvin)
            Oscillator.RequireTemperature(temperature);
        window.RequireOpen();
        var primitive = mesh.Dynamical.Primitive;
        var matrices = new Polarisations(mesh).Average(kelvin.Length, (t, frequency) =>
            window.Contains(frequency) ? Oscillator.MeanSquare(frequency, kelvin[t]) : 0
        );
        foreach (var ofAtoms in matrices)
        {
            for (int atom = 0; atom < primitive.Count; atom++)
                ofAtoms[atom] = 1 / primitive.Atoms[atom].Mass * ofAtoms[atom];
        }

        return new(primitive, kelvin, window, matrices);
    }

    /// <summary>
    /// The Cartesian matrix of an atom at the n-th temperature. Its diagonal holds ⟨x²⟩, ⟨y²⟩ and ⟨z²⟩.
    /// </summary>
    public Mat3 Cartesian(int temperature, int atom) =>
        matrices[Arguments.TemperatureIndex(temperature, Temperatures)][
            Arguments.Index(atom, Primitive.Count, "primitive atoms")
        ];

    /// <summary>
    /// The same matrix as a CIF file has it: U_ab = â*·U·b̂*, between unit vectors along the reciprocal axes.
    /// </summary>
    public Mat3 Cif(int temperature, int atom)
    {
        var (a, b, c) = Primitive.Lattice.Reciprocal;
        var axes = new Mat3(a / a.Length, b / b.Length, c / c.Length);
        return axes * Cartesian(temperature, atom) * axes.Transpose();
    }

    /// <summary>The Cartesian matrix of an atom at one of the temperatures, given in K.</summary>
    /// <exception cref="ArgumentOutOfRangeException">That temperature was not computed.</exception>
    public Mat3 CartesianAtKelvin(double kelvin, int atom) =>
        Cartesian(TemperatureLookup.IndexOf(kelvin, Temperatures), atom);

    /// <summary>The matrix of <see cref="Cif"/> at one of the temperatures, given in K.</summary>
    /// <exception cref="ArgumentOutOfRangeException">That temperature was not computed.</exception>
    public Mat3 CifAtKelvin(double kelvin, int atom) => Cif(TemperatureLookup.IndexOf(kelvin, Temperatures), atom);

    /// <summary>The mean square displacement along a Cartesian direction of any length.</summary>
    /// <exception cref="RefusalException">The direction is zero.</exception>
    public double Along(int temperature, int atom, Vec3 direction)
    {
        var unit = Projection.Along(direction).Directions[0];
        return unit.Dot(Cartesian(temperature, atom) * unit);
    }
}
