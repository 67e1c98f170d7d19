"""Loads Molgate's Molden, cube and FCIDUMP files with PySCF, and reports what they hold."""

import json
import sys
from pathlib import Path

import numpy
from pyscf import fci, scf
from pyscf.tools import cubegen, fcidump, molden


def read_orbitals(folder):
    molecule, _, coefficients, occupations, _, _ = molden.load(str(folder / "orbitals.molden"))
    molecule.verbose = 0
    if not isinstance(coefficients, tuple):
        coefficients, occupations = (coefficients, coefficients), (occupations >= 1, occupations == 2)
    densities = numpy.array([(c * n) @ c.T for c, n in zip(coefficients, occupations, strict=True)])
    overlap = coefficients[0].T @ molecule.intor("int1e_ovlp") @ coefficients[0]

    cube = cubegen.Cube(molecule)
    values = cube.read(str(folder / "field.cube"))
    header = numpy.loadtxt(folder / "field.cube", skiprows=2, max_rows=4)
    points = header[0, 1:] + numpy.indices(values.shape).reshape(3, -1).T @ header[1:, 1:]
    functions = molecule.eval_gto("GTOval", points)
    alpha, beta = (((functions @ density) * functions).sum(axis=1) for density in densities)
    fields = {"density": alpha + beta, "spin_density": alpha - beta}
    fields |= {str(p + 1): functions @ orbital for p, orbital in enumerate(coefficients[0].T)}
    return molecule, densities, overlap, values.ravel(), fields


def check_orbitals(folder, field):
    molecule, densities, overlap, values, fields = read_orbitals(Path(folder))
    return {
        "energy": scf.UHF(molecule).energy_tot(densities),
        "orthonormality": abs(overlap - numpy.eye(len(overlap))).max(),
        "cube": abs(values - fields[field]).max() / abs(values).max(),
    }


def check_fcidump(path):
    data = fcidump.read(path, verbose=False)
    electrons = ((data["NELEC"] + data["MS2"]) // 2, (data["NELEC"] - data["MS2"]) // 2)
    energy, _ = fci.direct_spin1.kernel(data["H1"], data["H2"], data["NORB"], electrons, ecore=data["ECORE"])
    return {"energy": energy, "orbsym": [int(label) for label in data["ORBSYM"]], "isym": data["ISYM"]}


request = json.load(sys.stdin)
answers = {
    "orbitals": [check_orbitals(**job) for job in request.get("orbitals", [])],
    "fcidumps": [check_fcidump(path) for path in request.get("fcidumps", [])],
}
print(json.dumps(answers))
