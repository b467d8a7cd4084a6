using Phonoplan.Anharmonic;

namespace Phonoplan.Plans.Steps;

/// <summary>The conductivity by each way of integrating that was asked for.</summary>
internal sealed record Conductivities(ImmutableArray<ThermalConductivity> Results);
