using Phonoplan.Numerics;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>Predictions beside the data that they should match.</summary>
/// <param name="Data">The structures, with their true energies and forces.</param>
/// <param name="Predictions">A prediction for each.</param>
public sealed record Parity(ImmutableArray<LabelledStructure> Data, ImmutableArray<Prediction> Predictions)
{
    /// <summary>The true and predicted energy of each structure, in eV per atom.</summary>
    public IEnumerable<(double True, double Predicted)> Energies =>
        Data.Zip(Predictions, (data, prediction) =>
            (data.Energy / data.Structure.Count, prediction.Energy / data.Structure.Count)
        );

    /// <summary>Every true and predicted force component, in eV/Å.</summary>
    public IEnumerable<(double True, double Predicted)> Forces =>
        Data.SelectMany(data => data.Forces)
            .SelectMany(f => f.ToArray())
            .Zip(Predictions.SelectMany(p => p.Forces).SelectMany(f => f.ToArray()));

    /// <summary>The root-mean-square error of the energies, in eV per atom.</summary>
    public double EnergyError => RootMeanSquare(Energies);

    /// <summary>The root-mean-square error of the force components, in eV/Å.</summary>
    public double ForceError => RootMeanSquare(Forces);

    /// <summary>Evaluates a potential on labelled structures.</summary>
    public static Parity Of(PolynomialPotential potential, ImmutableArray<LabelledStructure> data)
    {
        var predictions = new Prediction[data.Length];
        Workers.For(data.Length, i => predictions[i] = potential.Predict(data[i].Structure));
        return new(data, [.. predictions]);
    }

    private static double RootMeanSquare(IEnumerable<(double True, double Predicted)> pairs) =>
        Math.Sqrt(pairs.Average(pair => Math.Pow(pair.Predicted - pair.True, 2)));
}
