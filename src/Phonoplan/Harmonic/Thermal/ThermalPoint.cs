namespace Phonoplan.Harmonic;

/// <summary>The thermal properties at one temperature, per mole of primitive cells.</summary>
/// <param name="Temperature">In K.</param>
/// <param name="FreeEnergy">The Helmholtz free energy F, zero-point energy included, in kJ/mol.</param>
/// <param name="Entropy">S, in J/(K·mol).</param>
/// <param name="HeatCapacity">C_V, in J/(K·mol).</param>
public readonly record struct ThermalPoint(double Temperature, double FreeEnergy, double Entropy, double HeatCapacity)
{
    /// <summary>The energy F + TS, in kJ/mol.</summary>
    public double Energy => FreeEnergy + Temperature * Entropy / 1000;
}
