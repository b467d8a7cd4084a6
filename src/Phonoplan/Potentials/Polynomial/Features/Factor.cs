namespace Phonoplan.Potentials.Polynomial;

/// <summary>
/// The factor a(·, Partner, Degree, ·) of an invariant, and the block, first row and first chunk of its cofactor.
/// </summary>
internal readonly record struct Factor(int Kind, bool IsFirst, int Degree, int Partner, int Block, int Row, int Chunk);
