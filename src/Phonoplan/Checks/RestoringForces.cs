using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Vibrations;
using static System.FormattableString;

namespace Phonoplan.Checks;

/// <summary>Judges the sign and unit of forces by the stiffness −∂F/∂u that holds each atom in place.</summary>
/// <remarks>A crystal is unstable in a few collective modes; an atom that moves alone still meets its neighbours.
/// So a negative stiffness of every atom points to the sign of the forces, and not to the crystal.</remarks>
internal static class RestoringForces
{
    // In eV/Å², for the stiffest atom along its stiffest axis. N₂ has 140 and diamond 50; caesium has 0.3.
    private const double Stiffest = 1000;
    private const double Softest = 0.05;

    // Only short bonds are very stiff. Without one, 200 eV/Å² takes terapascals, or silicon's forces in kcal/mol/Å.
    private const double ShortBondLength = 1.7;
    private const double StiffestWithoutShortBond = 200;

    // Atoms within 2.5 Å are bonded, and even NaH then has over 1 eV/Å². Silicon's forces in Ry/bohr give 0.5.
    private const double BondLength = 2.5;
    private const double SoftestBonded = 0.6;

    // An atom whose stiffness is this share of the largest is free or frozen, and says nothing of the sign.
    private const double Negligible = 0.01;

    // Harmonic forces have a correlation with their displacements of −0.7 or so; noise alone stays far within this.
    private const double ClearCorrelation = 0.3;

    /// <summary>Whether every atom is pushed on when it moves.</summary>
    public static bool AreReversed(HarmonicConstants constants) => AreReversed(Stiffness(constants));

    public static Doubt? OfSign(HarmonicConstants constants) => AreReversed(constants) ? Reversed() : null;

    public static Doubt? OfUnit(HarmonicConstants constants) => OfUnit(constants.Cells.Primitive, Stiffness(constants));

    /// <summary>Judges both sign and unit, from Φ_ii = m_i Σ_s ω_s² e_si².</summary>
    public static Doubt? Of(NormalModes modes)
    {
        var sums = new double[modes.Count];
        for (int mode = 0; mode < modes.Count; mode++)
        {
            double eigenvalue = modes.Eigenvalue(mode);
            var vector = modes.Eigenvector(mode);
            for (int i = 0; i < sums.Length; i++)
                sums[i] += eigenvalue * vector[i] * vector[i];
        }

        var stiffness = new Vec3[modes.Geometry.Count];
        for (int atom = 0; atom < stiffness.Length; atom++)
            stiffness[atom] = modes.Geometry.Atoms[atom].Mass * Vec3.From(sums.AsSpan(3 * atom, 3));
        return AreReversed(stiffness) ? Reversed() : OfUnit(modes.Geometry.ToCrystal(), stiffness);
    }

    /// <summary>Judges both sign and unit of a training set, by the regression of forces on displacements.</summary>
    /// <remarks>Each atom's mean force is taken out, so a structure that is not relaxed does no harm.</remarks>
    public static Doubt? Of(Crystal supercell, DisplacementSet data)
    {
        var meanMoves = new Vec3[data.AtomCount];
        var meanForces = new Vec3[data.AtomCount];
        double work = 0;
        double moveSquares = 0;
        double forceSquares = 0;
        foreach (var cell in data.Cells)
        {
            var moves = cell.ToVectors(data.AtomCount);
            for (int atom = 0; atom < moves.Length; atom++)
            {
                var force = cell.Forces[atom];
                meanMoves[atom] += moves[atom] / data.Cells.Length;
                meanForces[atom] += force / data.Cells.Length;
                work += force.Dot(moves[atom]);
                moveSquares += moves[atom].Dot(moves[atom]);
                forceSquares += force.Dot(force);
            }
        }

        for (int atom = 0; atom < data.AtomCount; atom++)
        {
            work -= data.Cells.Length * meanForces[atom].Dot(meanMoves[atom]);
            moveSquares -= data.Cells.Length * meanMoves[atom].Dot(meanMoves[atom]);
            forceSquares -= data.Cells.Length * meanForces[atom].Dot(meanForces[atom]);
        }

        double correlation = work / Math.Sqrt(moveSquares * forceSquares);
        if (data.Cells.Length < 2 || !(Math.Abs(correlation) > ClearCorrelation))
            return null;
        return correlation > 0 ? Reversed() : OfUnit(supercell, -work / moveSquares);
    }

    private static Vec3[] Stiffness(HarmonicConstants constants)
    {
        var stiffness = new Vec3[constants.Cells.Primitive.Count];
        for (int atom = 0; atom < stiffness.Length; atom++)
        {
            var own = constants.Block(atom, constants.Cells.Representatives[atom]);
            stiffness[atom] = new(own[0, 0], own[1, 1], own[2, 2]);
        }

        return stiffness;
    }

    private static bool AreReversed(Vec3[] stiffness)
    {
        double least = 0;
        double most = 0;
        foreach (var (x, y, z) in stiffness)
        {
            least = Math.Min(least, x + y + z);
            most = Math.Max(most, x + y + z);
        }

        return least < -Softest && most < -Negligible * least;
    }

    private static Doubt Reversed() =>
        new(
            "the forces push every displaced atom further away, which makes the modes imaginary.",
            "Check their sign: a force is minus the gradient of the energy."
        );

    private static Doubt? OfUnit(Crystal crystal, Vec3[] stiffness)
    {
        double largest = 0;
        foreach (var diagonal in stiffness)
            largest = Math.Max(largest, diagonal.MaxAbs);
        return OfUnit(crystal, largest);
    }

    private static Doubt? OfUnit(Crystal crystal, double stiffness)
    {
        if (stiffness is >= SoftestBonded and <= StiffestWithoutShortBond)
            return null;
        if (stiffness is > StiffestWithoutShortBond and <= Stiffest && CloseAtoms.AnyWithin(crystal, ShortBondLength))
            return null;
        bool isTooSoft =
            crystal.Atoms.Any(atom => !IsNobleGas(atom.Element))
            && (stiffness < Softest || CloseAtoms.AnyWithin(crystal, BondLength));
        if (stiffness < SoftestBonded && !isTooSoft)
            return null;
        string verdict = stiffness > SoftestBonded ? "far stiffer than any bond" : "far too soft for such a structure";
        return new(
            Invariant($"the atoms are held in place with up to {stiffness:G3} eV/Å², which is {verdict}."),
            "Check the units of the forces and lengths, and that the right calculator is named."
        );
    }

    private static bool IsNobleGas(Element element) => element.Number is 2 or 10 or 18 or 36 or 54 or 86;
}
