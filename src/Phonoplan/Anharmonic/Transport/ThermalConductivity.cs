using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>The lattice thermal conductivity at some temperatures, and all that went into it.</summary>
public sealed class ThermalConductivity
{
    // In reduced coordinates: a q-point that was stored in single precision is still the same.
    private const double SamePoint = 1e-6;

    // Relative to the highest frequency. Another way to symmetrise moves a mode by less, and another crystal by more.
    private const double SameFrequency = 0.01;

    // A tensor and a free path in each of two solutions, and what it takes to write them.
    private const double BytesPerMode = 300;

    private ThermalConductivity(
        ScatteringMesh mesh,
        HeatCarriers[] carriers,
        TransportOptions options,
        ImmutableArray<HeatFlow>? full
    )
    {
        Mesh = mesh;
        Carriers = [.. carriers];
        Options = options;
        Conditions = carriers[0].Linewidths.Conditions;
        Full = full;
        var flows = new HeatFlow[Conditions.Temperatures.Length];
        Limits.RequireMemory(
            BytesPerMode * flows.Length * carriers.Length * mesh.Bands,
            "the conductivity of every mode",
            "use fewer temperatures."
        );
        var average = new TensorAverage(mesh);
        for (int t = 0; t < flows.Length; t++)
            flows[t] = HeatFlow.OfRelaxationTimes(mesh, carriers, t, average);
        Relaxation = [.. flows];
        if (options.Coherence is { } model)
            Coherence = WignerTransport.Sum(mesh, carriers, model, average);
    }

    /// <summary>The mesh.</summary>
    public ScatteringMesh Mesh { get; }

    /// <summary>The temperatures and the integration.</summary>
    public ScatteringConditions Conditions { get; }

    /// <summary>The other sources of scattering, and the form of the coherence term.</summary>
    public TransportOptions Options { get; }

    /// <summary>The modes of each irreducible point.</summary>
    public ImmutableArray<HeatCarriers> Carriers { get; }

    /// <summary>For each temperature, the solution in the relaxation-time approximation.</summary>
    public ImmutableArray<HeatFlow> Relaxation { get; }

    /// <summary>
    /// For each temperature, the solution of the full linearised equation; null unless that was solved.
    /// </summary>
    public ImmutableArray<HeatFlow>? Full { get; }

    /// <summary>For each temperature, the coherence term between bands, in W/(m·K); null unless asked for.</summary>
    public ImmutableArray<Mat3>? Coherence { get; }

    /// <summary>The conductivity in the relaxation-time approximation: Λ = v/4πΓ.</summary>
    public static ThermalConductivity Rta(
        ThreePhonons phonons,
        ScatteringConditions conditions,
        TransportOptions? options = null,
        IProgress<double>? progress = null
    ) => Rta(phonons, conditions, options, progress, CancellationToken.None);

    /// <summary>
    /// The conductivity in the relaxation-time approximation, in a calculation that can be cancelled.
    /// </summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static ThermalConductivity Rta(
        ThreePhonons phonons,
        ScatteringConditions conditions,
        TransportOptions? options,
        IProgress<double>? progress,
        CancellationToken cancellation = default
    )
    {
        var mesh = phonons.Mesh;
        var linewidths = phonons.LinewidthsAt(
            [.. mesh.Points.Select(point => point.Q)],
            conditions,
            progress,
            cancellation
        );
        options ??= new();
        return new(mesh, HeatCarriers.At(mesh, mesh.Points, linewidths, options, cancellation), options, full: null);
    }

    /// <summary>
    /// The same, from the linewidths of each of <see cref="ScatteringMesh.Points"/>, which may have been found apart.
    /// </summary>
    public static ThermalConductivity Rta(
        ScatteringMesh mesh,
        IReadOnlyList<Linewidths> linewidths,
        TransportOptions? options = null
    )
    {
        RequireOnePerPoint(mesh, linewidths);
        RequireOfMesh(mesh, linewidths);
        options ??= new();
        return new(mesh, HeatCarriers.At(mesh, mesh.Points, linewidths, options), options, full: null);
    }

    /// <summary>
    /// The conductivity from the full linearised Boltzmann equation, Ω (4π√C Λ) = √C v. Isotopes and boundaries enter
    /// on the diagonal.
    /// </summary>
    /// <exception cref="RefusalException">
    /// The matrix does not fit in memory, or the equation has no stable solution.
    /// </exception>
    public static ThermalConductivity Lbte(
        ThreePhonons phonons,
        ScatteringConditions conditions,
        TransportOptions? options = null,
        IProgress<double>? progress = null
    ) => Lbte(phonons, conditions, options, progress, CancellationToken.None);

    /// <summary>The conductivity from the full equation, in a calculation that can be cancelled.</summary>
    /// <remarks>The progress is that of building the collision matrices, which takes most of the time.</remarks>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static ThermalConductivity Lbte(
        ThreePhonons phonons,
        ScatteringConditions conditions,
        TransportOptions? options,
        IProgress<double>? progress,
        CancellationToken cancellation = default
    )
    {
        conditions.Validate();
        Vec3[] points = [.. phonons.Mesh.Points.Select(point => point.Q)];
        var watch = new Watch(progress, cancellation);
        double all = conditions.Temperatures.Length;
        int done = 0;

        Linewidths[] Scatter(ScatteringConditions some)
        {
            var finishOne = watch.Part(done / all, (done + some.Temperatures.Length) / all).Counter(points.Length);
            done += some.Temperatures.Length;
            var sweep = new LinewidthSweep(phonons, some, SweepExtras.CollisionRows) { Cancellation = cancellation };
            return sweep.Run(points, (_, _) => finishOne());
        }

        return Lbte(phonons.Mesh, conditions, options ?? new(), Scatter, cancellation: cancellation);
    }

    /// <summary>
    /// The best estimate of the tensor at a temperature in kelvin, in W/(m·K): the full solution if there is one, and
    /// the coherence term if asked for.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">That temperature was not computed.</exception>
    public Mat3 KappaAtKelvin(double kelvin) => Kappa(Conditions.IndexOfKelvin(kelvin));

    /// <summary>
    /// Each mode's share of κ and its free path at a temperature in kelvin: from the full solution if there is one, and
    /// otherwise from the RTA.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">That temperature was not computed.</exception>
    public HeatFlow FlowAtKelvin(double kelvin) => BestFlow(Conditions.IndexOfKelvin(kelvin));

    /// <summary>As <see cref="KappaAtKelvin"/>, at one of the temperatures.</summary>
    /// <param name="temperature">A place in the list of temperatures, not a value in kelvin.</param>
    public Mat3 Kappa(int temperature) => BestFlow(temperature).Kappa + (Coherence?[temperature] ?? default);

    /// <summary>The full solution at one of the temperatures if there is one, and otherwise that of the RTA.</summary>
    internal HeatFlow BestFlow(int temperature) =>
        (Full ?? Relaxation)[Arguments.TemperatureIndex(temperature, Conditions.Temperatures)];

    /// <summary>
    /// Solves the full equation with rows that <paramref name="scatter"/> computes or reads, for some temperatures
    /// together: by default, as many as fit.
    /// </summary>
    internal static ThermalConductivity Lbte(
        ScatteringMesh mesh,
        ScatteringConditions conditions,
        TransportOptions options,
        Func<ScatteringConditions, Linewidths[]> scatter,
        int together = 0,
        CancellationToken cancellation = default
    )
    {
        var (carriers, flows) = new BoltzmannEquation(mesh, options, cancellation).Solve(conditions, scatter, together);
        return new(mesh, carriers, options, flows);
    }

    private static void RequireOnePerPoint(ScatteringMesh mesh, IReadOnlyList<Linewidths> linewidths)
    {
        bool Fits(Linewidths widths, GridPoint point) =>
            (widths.Q - point.Q).Centre().MaxAbs < SamePoint
            && widths.Conditions.Temperatures.SequenceEqual(linewidths[0].Conditions.Temperatures)
            && widths.Frequencies.Length == mesh.Bands
            && widths.Total.Length == mesh.Bands * widths.Conditions.Temperatures.Length;

        if (linewidths.Count != mesh.Points.Length || linewidths.Zip(mesh.Points, Fits).Contains(false))
            throw new RefusalException(
                "the linewidths are not those of the mesh's irreducible points.",
                "give one set for each point, in order, all at the same temperatures."
            );
    }

    private static void RequireOfMesh(ScatteringMesh mesh, IReadOnlyList<Linewidths> linewidths)
    {
        var first = linewidths[0].Conditions;
        double allowed = SameFrequency * Math.Abs(mesh.HighestFrequency);
        foreach (var (p, widths) in linewidths.Index())
        {
            var frequencies = mesh.Modes.Frequencies(mesh.Grid.Irreducible[p]);

            // The optical modes at Γ depend on the direction from which it is approached.
            for (int band = 0; band < frequencies.Length && mesh.Points[p].Address != default; band++)
            {
                if (Math.Abs(widths.Frequencies[band] - frequencies[band]) > allowed)
                    throw new ArgumentException(
                        $"The linewidths at {widths.Q} have other frequencies than the mesh: they belong to another "
                            + "crystal, or to other force constants.",
                        nameof(linewidths)
                    );
            }

            if (widths.Conditions.Broadening != first.Broadening || widths.Conditions.IsClassical != first.IsClassical)
                throw new ArgumentException(
                    "The linewidths differ in their broadening or statistics.",
                    nameof(linewidths)
                );
            if (widths.Rotations is { } group && !mesh.Reduced.Offered.All(group.Contains))
                throw new ArgumentException(
                    "The third-order constants lack some symmetry of this mesh. Use the Mesh of their ThreePhonons.",
                    nameof(mesh)
                );
        }
    }
}
