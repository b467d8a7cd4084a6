using System.Numerics;
using System.Text.Json;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Plots.Drawing;

namespace Phonoplan.Plots.Reports;

/// <summary>The part of a report in which a click on a band sets the crystal moving in that mode.</summary>
/// <remarks>
/// An atom of mass m at r moves as Re[e exp(2πi q·r − iωt)]/√m. The eigenvectors are found when the page is saved, so
/// the bands need none. For a large cell only some of the path's points are kept, which bounds the size of the page.
/// </remarks>
/// <param name="Dynamical">The matrix that the bands came from.</param>
/// <param name="Bands">The dispersion.</param>
public sealed record ModeViewer(DynamicalMatrix Dynamical, BandStructure Bands)
{
    private const int MostPoints = 1000;
    private const int AtomsShown = 64;

    // In Å. Atoms this close to a face of the cube that is shown count as on it.
    private const double OnFace = 1e-3;

    /// <summary>The most bytes of eigenvectors in a page. A component takes two, which is enough to watch.</summary>
    internal double Budget { get; init; } = 8e6;

    internal string ToHtml()
    {
        var figures = new PhononFigures(Dynamical);
        var figure = figures.Bands(Bands);
        string image = $"""<img src="{Report.ImageAddress(figure)}" alt="Phonon bands">""";
        double bytesPerPoint = 2.0 * Dynamical.BandCount * Dynamical.BandCount;
        int pointsPerSegment = (int)(Math.Min(MostPoints, Budget / bytesPerPoint) / Bands.Panels.Length);
        const string TooMany =
            "The modes of this cell along this path are too many to animate. A shorter path may fit.";
        if (pointsPerSegment < 2)
            return $"""<figure>{image}</figure><p class="note">{TooMany}</p>""";

        const string Help =
            "Click a band to watch its mode, and again for a degenerate partner. The arrow keys move the choice.";
        const string Play = """<button id="play"></button>""";

        // The serialiser escapes '<', so no text in the data can end the script element.
        string data = JsonSerializer.Serialize(Data(new(figure), figures.Unit, pointsPerSegment));
        return $"""
            <div class="viewer">
            <div><div id="bands" tabindex="0">{image}<div id="marker"></div></div>
            <p class="note">{Help}</p></div>
            <div><canvas id="crystal" width="800" height="800"></canvas><output id="mode"></output>
            <button data-key="ArrowLeft">← q</button><button data-key="ArrowRight">q →</button>
            <button data-key="ArrowDown">↓ band</button><button data-key="ArrowUp">↑ band</button>{Play}
            <div id="elements"></div><p class="note">Drag to turn. Amplitude and speed are not to scale.</p></div>
            </div>
            <script id="mode-data" type="application/json">{data}</script>
            <script>{Report.Resource("modes.js")}</script>
            """;
    }

    private static double[] Rounded(IEnumerable<double> values) => [.. values.Select(value => Math.Round(value, 6))];

    private object Data(FigureLayout figure, string unit, int pointsPerSegment)
    {
        var (layout, corner) = figure.Panels[0];
        var path = Bands.Panels.Select(panel =>
            panel.Segment with
            {
                PointCount = Math.Min(panel.Segment.PointCount, pointsPerSegment),
            }
        );
        var solved = BandStructure.Compute(Dynamical, path, new() { Eigenvectors = true });
        var points = solved
            .Panels.SelectMany(panel => panel.Distances.Select((distance, index) => (distance, index, panel.Modes)))
            .ToList();
        string[] elements = [.. Dynamical.Primitive.Atoms.Select(atom => atom.Label).Distinct()];
        return new
        {
            frame = new
            {
                unit,
                yAtZero = (corner.Y + layout.PointOf(0, 0).Y) / figure.Size.Height,
                yPerUnit = -layout.Height / figure.Size.Height / (layout.Y.Max - layout.Y.Min),
            },
            points = points.Select(point => new
            {
                x = (corner.X + layout.PointOf(point.distance, 0).X) / figure.Size.Width,
                q = Rounded(point.Modes.QPoints[point.index].ToArray()),
                frequencies = Rounded(point.Modes.Frequencies(point.index).ToArray()),
            }),
            patterns = points
                .SelectMany(point =>
                    Enumerable
                        .Range(0, Dynamical.BandCount)
                        .SelectMany(band => Pattern(point.Modes.Eigenvector(point.index, band)))
                )
                .ToArray(),
            sites = Sites(elements),
            cell = Dynamical.Primitive.Lattice.Vectors.ToArray().Chunk(3),
            elements,
        };
    }

    // The displacements e/√m as pairs of signed bytes, with 127 for the atom that moves most. The free phase makes the
    // largest real.
    private byte[] Pattern(ReadOnlySpan<Complex> eigenvector)
    {
        var moves = eigenvector
            .ToArray()
            .Select((component, i) => component / Math.Sqrt(Dynamical.Primitive.Atoms[i / 3].Mass))
            .ToList();
        double largest = Math.Sqrt(moves.Chunk(3).Max(atom => atom.Sum(move => move.Magnitude * move.Magnitude)));
        var factor = Complex.FromPolarCoordinates(127 / largest, -moves.MaxBy(move => move.Magnitude).Phase);
        return
        [
            .. moves
                .Select(move => move * factor)
                .SelectMany(move => new[] { move.Real, move.Imaginary })
                .Select(part => unchecked((byte)(sbyte)Math.Round(part))),
        ];
    }

    // The atoms of the crystal that lie nearest to the first, with at least one image of each, centred on their mean.
    private IEnumerable<object> Sites(string[] elements)
    {
        var primitive = Dynamical.Primitive;
        var lattice = primitive.Lattice;
        var compact = lattice.Reduce();
        int[] steps = [-4, -3, -2, -1, 0, 1, 2, 3, 4];
        var shifts = (from a in steps from b in steps from c in steps select new Vec3(a, b, c)).ToList();
        var origin = primitive.CartesianPosition(0);
        Vec3 OffsetOf(int atom, Vec3 shift) =>
            compact.ToCartesian(compact.ToReduced(primitive.CartesianPosition(atom) - origin).Centre() + shift);
        var images = Enumerable
            .Range(0, primitive.Count)
            .SelectMany(atom => shifts.Select(shift => (Atom: atom, Offset: OffsetOf(atom, shift))))
            .OrderBy(image => image.Offset.MaxAbs)
            .ToList();

        // Ordering by the largest Cartesian component cuts out a cube, whose rows of atoms show a wave better than a
        // ball does.
        double halfEdge = images[AtomsShown].Offset.MaxAbs + OnFace;
        var shown = images
            .TakeWhile(image => image.Offset.MaxAbs < halfEdge)
            .Union(images.DistinctBy(image => image.Atom))
            .ToList();
        var centre = shown.Aggregate(default(Vec3), (sum, image) => sum + image.Offset) / shown.Count;
        return shown.Select(image => new
        {
            atom = image.Atom,
            element = Array.IndexOf(elements, primitive.Atoms[image.Atom].Label),
            at = Rounded((image.Offset - centre).ToArray()),
            reduced = Rounded(lattice.ToReduced(origin + image.Offset).ToArray()),
        });
    }
}
