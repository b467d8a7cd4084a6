using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Testing;

/// <summary>The modes of any primitive cell held together by springs.</summary>
public static class SpringModes
{
    public static DynamicalMatrix Of(Crystal primitive, int repeats = 1) =>
        new(SpringCrystals.Constants(new(primitive, repeats * IntMat3.Identity, Mat3.Identity)));
}
