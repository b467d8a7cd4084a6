using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Formats.Symmetry;

/// <summary>
/// Normal modes for structure viewers, in the layouts that phonopy writes. Lengths are in Å and amplitudes in Å·√amu.
/// </summary>
/// <remarks>
/// The cell is turned so that a lies along x and b in the xy plane. A shift, in reduced coordinates, moves all atoms
/// within it.
/// </remarks>
public static class AnimationFiles
{
    /// <summary>Every mode at one q-point, for V_Sim (anime.ascii).</summary>
    public static void WriteVSim(
        Stream stream,
        IReadOnlyList<ModeShape> modes,
        double amplitude = 1,
        Vec3 shift = default
    )
    {
        using var output = new TextOutput(stream);
        var view = new View(modes[0].Primitive, shift);
        var atoms = modes[0].Primitive.Atoms;
        var (a, b, c) = view.Lattice.Vectors;
        output.Line(
            $"# Normal modes for V_Sim 3.6, written by Phonoplan\n{new Vec3(a.X, b.X, b.Y), 15:F9}\n{c, 15:F9}"
        );
        for (int j = 0; j < atoms.Length; j++)
            output.Line($"{view.Place(modes[0].Primitive, j), 15:F9} {atoms[j].Element.Symbol, 2}");
        foreach (var mode in modes)
        {
            var q = view.Hand * mode.Q;
            output.Line($"#metaData: qpt=[{q.X:F6};{q.Y:F6};{q.Z:F6};{mode.Frequency:F6} \\");
            for (int j = 0; j < atoms.Length; j++)
            {
                var real = view.Arrow(mode, j, amplitude);
                var imaginary = view.Arrow(mode, j, -amplitude * Complex.ImaginaryOne);
                output.Write($"#; {real.X:F6}; {real.Y:F6}; {real.Z:F6}; ");
                output.Line($"{imaginary.X:F6}; {imaginary.Y:F6}; {imaginary.Z:F6} \\");
            }

            output.Line("# ]");
        }
    }

    /// <summary>Every mode at Γ as a frame of positions and arrows, for Jmol (anime.xyz_jmol).</summary>
    public static void WriteJmol(
        Stream stream,
        IReadOnlyList<ModeShape> modes,
        double amplitude = 10,
        Vec3 shift = default
    )
    {
        using var output = new TextOutput(stream);
        var view = new View(modes[0].Primitive, shift);
        foreach (var mode in modes)
        {
            output.Line($"{mode.Primitive.Count}\nq {mode.Q:[F6]} , b {mode.Band + 1} , f {mode.Frequency:F6}");
            foreach (var (j, atom) in mode.Primitive.Atoms.Index())
            {
                var place = view.Place(mode.Primitive, j);
                var arrow = view.Arrow(mode, j, amplitude);
                output.Line($"{atom.Element.Symbol, -3}  {place, 22:F15}  {arrow, 15:F9}");
            }
        }
    }

    /// <summary>One period of a mode as XYZ frames (anime.xyz).</summary>
    public static void WriteXyz(
        Stream stream,
        ModeShape mode,
        double amplitude = 1,
        int frames = 20,
        Vec3 shift = default
    )
    {
        using var output = new TextOutput(stream);
        var view = new View(mode.Primitive, shift);
        for (int n = 0; n < frames; n++)
        {
            var frame = mode.Frame(amplitude, (double)n / frames);
            output.Line(
                $"{frame.Count}\nq {mode.Q:[F6]} , b {mode.Band + 1} , f {mode.Frequency:F6} , div {n} / {frames}"
            );
            foreach (var (j, atom) in frame.Atoms.Index())
                output.Line($"{atom.Element.Symbol, -3} {view.Place(frame, j), 22:F15}");
        }
    }

    /// <summary>One period of a mode as a BIOSYM archive, which GDIS reads (anime.arc).</summary>
    public static void WriteArc(
        Stream stream,
        ModeShape mode,
        double amplitude = 1,
        int frames = 20,
        Vec3 shift = default
    )
    {
        using var output = new TextOutput(stream);
        var view = new View(mode.Primitive, shift);
        output.Line("!BIOSYM archive 3\nPBC=ON");
        for (int n = 0; n < frames; n++)
        {
            var frame = mode.Frame(amplitude, (double)n / frames);
            output.Line($"{0.0, 80:F6}\n!DATE\nPBC  {view.Lattice.Lengths, 9:F4} {view.Lattice.Angles, 9:F4}");
            foreach (var (j, symbol) in frame.Atoms.Select(atom => atom.Element.Symbol).Index())
            {
                output.Write($"{symbol, -5} {view.Place(frame, j), 14:F9} ");
                output.Line($"CORE{j + 1, 5}{symbol, 3}{symbol, 3}{0.0, 9:F4}{j + 1, 5}");
            }

            output.Line("end\nend");
        }
    }

    /// <summary>A frame with every atom moved by a shift, and its site brought back into the cell.</summary>
    internal static Crystal Shift(Crystal frame, Crystal atRest, Vec3 shift) =>
        new(
            frame.Lattice,
            frame.Atoms.Zip(atRest.Atoms, (atom, site) => atom with { Position = atom.Position + Offset(site, shift) })
        );

    private static Vec3 Offset(Atom site, Vec3 shift) =>
        shift == default ? default : (site.Position + shift).Wrap() - site.Position;

    // The viewers' cells are right-handed. A left-handed one has its three vectors reversed, which keeps the crystal's
    // own hand.
    private sealed class View(Crystal atRest, Vec3 shift)
    {
        public Lattice Lattice { get; } = Lattice.FromParameters(atRest.Lattice.Lengths, atRest.Lattice.Angles);

        public int Hand { get; } = Math.Sign(atRest.Lattice.Vectors.Determinant);

        public Vec3 Place(Crystal frame, int atom) =>
            Lattice.ToCartesian(Hand * (frame.Atoms[atom].Position + Offset(atRest.Atoms[atom], shift)));

        public Vec3 Arrow(ModeShape mode, int atom, Complex factor) =>
            Lattice.ToCartesian(Hand * atRest.Lattice.ToReduced(ModeShape.RealPart(mode.Motion, atom, factor)));
    }
}
