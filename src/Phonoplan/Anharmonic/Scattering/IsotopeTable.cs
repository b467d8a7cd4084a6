using Phonoplan.Crystals;

namespace Phonoplan.Anharmonic;

/// <summary>
/// The mass variance Σ_i f_i (1 − m_i/m̄)² of each natural element, from the isotope masses and abundances that phonopy
/// uses.
/// </summary>
internal static class IsotopeTable
{
    private static readonly (string Symbol, double Variance)[] Rows =
    [
        ("H", 1.146074e-4),
        ("He", 8.141018e-8),
        ("Li", 1.458823e-3),
        ("Be", 0),
        ("B", 1.353915e-3),
        ("C", 7.387230e-5),
        ("N", 1.837666e-5),
        ("O", 3.358805e-5),
        ("F", 0),
        ("Ne", 8.278315e-4),
        ("Na", 0),
        ("Mg", 7.398826e-4),
        ("Al", 0),
        ("Si", 2.007005e-4),
        ("P", 0),
        ("S", 1.651282e-4),
        ("Cl", 5.827013e-4),
        ("Ar", 3.509923e-5),
        ("K", 1.640013e-4),
        ("Ca", 2.975639e-4),
        ("Sc", 0),
        ("Ti", 2.864560e-4),
        ("V", 9.548314e-7),
        ("Cr", 1.328702e-4),
        ("Mn", 0),
        ("Fe", 8.244409e-5),
        ("Co", 0),
        ("Ni", 4.307091e-4),
        ("Cu", 2.109333e-4),
        ("Zn", 5.981826e-4),
        ("Ga", 1.971267e-4),
        ("Ge", 5.867307e-4),
        ("As", 0),
        ("Se", 4.627901e-4),
        ("Br", 1.562773e-4),
        ("Kr", 2.488074e-4),
        ("Rb", 1.096967e-4),
        ("Sr", 6.099699e-5),
        ("Y", 0),
        ("Zr", 3.426289e-4),
        ("Nb", 0),
        ("Mo", 5.976523e-4),
        ("Ru", 4.066655e-4),
        ("Rh", 0),
        ("Pd", 3.094768e-4),
        ("Ag", 8.579842e-5),
        ("Cd", 2.716030e-4),
        ("In", 1.245588e-5),
        ("Sn", 3.340848e-4),
        ("Sb", 6.607504e-5),
        ("Te", 2.839335e-4),
        ("I", 0),
        ("Xe", 2.675570e-4),
        ("Cs", 0),
        ("Ba", 6.237012e-5),
        ("La", 4.653218e-8),
        ("Ce", 2.249555e-5),
        ("Pr", 0),
        ("Nd", 2.315994e-4),
        ("Sm", 3.346860e-4),
        ("Eu", 4.327948e-5),
        ("Gd", 1.276749e-4),
        ("Tb", 0),
        ("Dy", 5.198070e-5),
        ("Ho", 0),
        ("Er", 7.232483e-5),
        ("Tm", 0),
        ("Yb", 8.545578e-5),
        ("Lu", 8.272823e-7),
        ("Hf", 5.253846e-5),
        ("Ta", 3.668448e-9),
        ("W", 6.966793e-5),
        ("Re", 2.708498e-5),
        ("Os", 7.452358e-5),
        ("Ir", 2.537869e-5),
        ("Pt", 3.392052e-5),
        ("Au", 0),
        ("Hg", 6.525191e-5),
        ("Tl", 1.996435e-5),
        ("Pb", 1.943779e-5),
        ("Bi", 0),
        ("Th", 0),
        ("Pa", 0),
        ("U", 1.156462e-6),
    ];

    /// <summary>Null for an element that has no natural mixture.</summary>
    public static double? MassVariance(Element element)
    {
        int at = Array.FindIndex(Rows, row => row.Symbol == element.Symbol);
        return at < 0 ? null : Rows[at].Variance;
    }
}
