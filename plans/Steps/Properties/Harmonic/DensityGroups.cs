namespace Phonoplan.Plans.Steps;

/// <summary>Which curves of the projected DOS are added up in its figure; the indices count from 0.</summary>
internal sealed record DensityGroups(ImmutableArray<IReadOnlyList<int>> Curves);
