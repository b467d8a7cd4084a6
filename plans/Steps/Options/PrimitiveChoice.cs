using Phonoplan.Numerics;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>A primitive matrix; null stands for the one that symmetry finds.</summary>
internal sealed record PrimitiveChoice(Mat3? Matrix) : ITypedValue
{
    public string Typed => Matrix is { } matrix ? SettingText.Of(matrix)! : "auto";
}
