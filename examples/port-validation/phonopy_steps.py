"""Answers one step of a port validation with phonopy: python3 phonopy_steps.py STEP.

It reads input.yaml and request.json from the working folder, and leaves phonopy's usual file there.
"""
import json
import sys

import numpy as np
import yaml
from phonopy import Phonopy
from phonopy.file_IO import write_FORCE_CONSTANTS
from phonopy.structure.atoms import PhonopyAtoms


def read_inputs():
    with open("input.yaml", encoding="utf-8") as state, open("request.json", encoding="utf-8") as request:
        return yaml.safe_load(state), json.load(request)


def force_constants(state):
    """Indexed [atom, atom, axis, axis] over the supercell."""
    stored = state["force_constants"]
    return np.array(stored["elements"], dtype=float).reshape(*stored["shape"], 3, 3)


def load(state, request):
    """A Phonopy object that holds whatever the reference has found so far."""
    points = state["unit_cell"]["points"]
    cell = PhonopyAtoms(
        cell=state["unit_cell"]["lattice"],
        symbols=[point["symbol"] for point in points],
        masses=[point["mass"] for point in points],
        scaled_positions=[point["coordinates"] for point in points],
    )
    crystal = Phonopy(
        cell, state["supercell_matrix"], primitive_matrix=state.get("primitive_matrix", np.eye(3)),
        factor=request["frequency_factor"], symprec=request["symmetry_tolerance"],
    )
    if "displacements" in state:
        moves = [
            {"number": move["atom"] - 1, "displacement": np.array(move["displacement"]), "forces": np.array(move["forces"])}
            for move in state["displacements"]
        ]
        crystal.dataset = {"natom": len(crystal.supercell), "first_atoms": moves}
    if "nac" in state:
        nac = state["nac"]
        crystal.nac_params = {
            "born": np.array(nac["born_effective_charge"]), "dielectric": np.array(nac["dielectric_constant"]),
            "factor": nac["unit_conversion_factor"], "method": nac["method"].lower(),
        }
    if "force_constants" in state:
        crystal.force_constants = force_constants(state)
    return crystal


def answer(step):
    state, request = read_inputs()
    crystal = load(state, request)
    modes = {"with_eigenvectors": request["eigenvectors"], "with_group_velocities": request["group_velocities"]}
    if "mesh" in request:
        crystal.run_mesh(request["mesh"], shift=request["mesh_shift"], is_gamma_center=True, is_mesh_symmetry=request["mesh_symmetry"], **modes)

    if step == "build-cells":
        crystal.save("phonopy.yaml")
    elif step == "systematic-displacements":
        crystal.generate_displacements(distance=request["amplitude"])
        crystal.save("phonopy_disp.yaml")
    elif step == "finite-differences":
        crystal.produce_force_constants()
        write_FORCE_CONSTANTS(crystal.force_constants)
    elif step == "symmetrise":
        crystal.symmetrize_force_constants()
        write_FORCE_CONSTANTS(crystal.force_constants)
    elif step == "q-points":
        crystal.run_qpoints(request["qpoints"], nac_q_direction=request.get("q_direction"), with_dynamical_matrices=request["dynamical_matrices"], **modes)
        crystal.write_yaml_qpoints_phonon()
    elif step == "bands":
        crystal.run_band_structure(request["paths"], **modes)
        crystal.write_yaml_band_structure()
    elif step in ("mesh", "full-mesh"):
        crystal.write_yaml_mesh()
    elif step in ("total-dos", "smeared-dos"):
        first, second, *_, last = request["frequencies"]
        crystal.run_total_dos(
            sigma=request.get("sigma"), use_tetrahedron_method="sigma" not in request, freq_min=first, freq_max=last, freq_pitch=second - first
        )
        crystal.write_total_dos()
    elif step == "thermal-properties":
        crystal.run_thermal_properties(temperatures=request["temperatures"])
        crystal.write_yaml_thermal_properties()
    else:
        sys.exit(f"This script does not answer the step {step}.")


if __name__ == "__main__":
    answer(sys.argv[-1])
