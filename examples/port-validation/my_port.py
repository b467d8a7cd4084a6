"""A port in progress, with a deliberate mistake. It has its own dynamical matrix, and leaves the other steps to phonopy."""
import itertools
import sys

import numpy as np
import yaml

import phonopy_steps


def dynamical_matrix(state, q):
    """D(ka, lb) = sum over images of Phi(ka, lb) exp(2 pi i q.r) / sqrt(m_k m_l). Equally near images share their constant."""
    constants, points = phonopy_steps.force_constants(state), state["supercell"]["points"]
    lattice = np.array(state["supercell"]["lattice"])
    to_primitive = np.linalg.inv(state["primitive_cell"]["lattice"])
    positions = np.array([point["coordinates"] for point in points]) @ lattice
    translations = np.array(list(itertools.product(range(-2, 3), repeat=3))) @ lattice
    homes = sorted({point["reduced_to"] - 1 for point in points})

    matrix = np.zeros((len(homes), 3, len(homes), 3), dtype=complex)
    for (row, i), (j, point) in itertools.product(enumerate(homes), enumerate(points)):
        home = point["reduced_to"] - 1
        images = positions[j] + translations
        distances = np.linalg.norm(images - positions[i], axis=1)
        nearest = images[distances < distances.min() + 1e-5]
        vectors = nearest - positions[home]  # The mistake: these are lattice vectors. phonopy's start at atom i.
        phase = np.exp(2j * np.pi * vectors @ to_primitive @ q).mean()
        matrix[row, :, homes.index(home), :] += constants[i, j] * phase / np.sqrt(points[i]["mass"] * point["mass"])
    return matrix.reshape(3 * len(homes), -1)


def q_points():
    state, request = phonopy_steps.read_inputs()
    points = []
    for q in request["qpoints"]:
        values, vectors = np.linalg.eigh(dynamical_matrix(state, np.array(q)))
        frequencies = request["frequency_factor"] * np.sign(values) * np.sqrt(abs(values))
        bands = [
            {"frequency": float(frequency), "eigenvector": np.stack([vector.real, vector.imag], axis=-1).reshape(-1, 3, 2).tolist()}
            for frequency, vector in zip(frequencies, vectors.T)
        ]
        points.append({"q-position": q, "band": bands})
    with open("qpoints.yaml", "w", encoding="utf-8") as file:
        yaml.safe_dump({"phonon": points}, file)


if sys.argv[-1] == "q-points":
    q_points()
else:
    phonopy_steps.answer(sys.argv[-1])
