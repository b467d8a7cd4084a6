namespace Phonoplan.Formats.Results;

/// <summary>What a saved output holds.</summary>
internal enum ResultKind
{
    Bands,
    Density,
    GruneisenBands,
    GruneisenMesh,
    ThermalProperties,
    ThermalDisplacements,
    Conductivity,
}
