namespace Phonoplan.Potentials.Polynomial;

/// <summary>An invariant, for any radial function.</summary>
/// <param name="Degrees">The degree l of each factor.</param>
/// <param name="Pairs">The element pair of each factor.</param>
/// <param name="Owners">Bit t is set if element t belongs to every pair. On other atoms the invariant is zero.</param>
internal sealed record InvariantKind(int[] Degrees, int[] Pairs, UInt128 Owners);
