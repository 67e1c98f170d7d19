"""Writes hamiltonians.json: small Hamiltonians and their exact states from PySCF, and qubit forms from OpenFermion."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import openfermion as of
from openfermion.chem.molecular_data import spinorb_from_spatial
from pyscf import ao2mo, fci, gto, mcscf, scf

MOLECULES: dict[str, dict[str, Any]] = {
    "h2": {"atom": "H 0 0 0; H 0 0 0.7414", "symmetry": "D2h", "space": (2, 2)},
    "h3": {"atom": "H 0 0 0; H 0 0 0.9; H 0 0.8 1.5", "symmetry": "Cs", "spin": 1, "space": (3, 3)},
    "h4": {"atom": "H 0 0 0; H 0 0 1.2; H 0 0 2.4; H 0 0 3.6", "symmetry": "D2h", "space": (4, 4)},
    "methylene": {
        "atom": "C 0 0 0.1027; H 0 0.9911 -0.3081; H 0 -0.9911 -0.3081",
        "symmetry": "C2v",
        "spin": 2,
        "space": (4, 4),
    },
    "lithium_hydride": {"atom": "Li 0 0 0; H 0 0 1.595", "symmetry": "C2v", "space": (5, 2)},
}


def qubit_forms(core: float, one_body: Any, two_body: Any) -> dict[str, dict[str, float]]:
    one, two = spinorb_from_spatial(one_body, two_body.transpose(0, 2, 3, 1))
    interleaved = of.get_fermion_operator(of.InteractionOperator(core, one, two / 2))
    modes = len(one)
    forms = {}
    for order, operator in {"interleaved": interleaved, "blocked": of.reorder(interleaved, of.up_then_down)}.items():
        mapped = {
            "jordan_wigner": of.jordan_wigner(operator),
            "parity": of.binary_code_transform(operator, of.parity_code(modes)),
            "bravyi_kitaev": of.bravyi_kitaev(operator),
        }
        for scheme, qubit_operator in mapped.items():
            forms[f"{scheme} {order}"] = {
                " ".join(f"{letter}{qubit}" for qubit, letter in string): round(complex(value).real, 12)
                for string, value in qubit_operator.terms.items()
                if abs(value) > 1e-10
            }
    return forms


def describe(name: str, space: tuple[int, int], **molecule: Any) -> dict[str, Any]:
    mean_field = scf.RHF(gto.M(basis="sto-3g", verbose=0, **molecule)).run(conv_tol=1e-13)
    casci = mcscf.CASCI(mean_field, *space)
    orbitals, (alpha, beta) = casci.ncas, casci.nelecas
    one_body, core = casci.get_h1eff()
    two_body = ao2mo.restore(1, casci.get_h2eff(), orbitals)
    energies, vectors = fci.direct_spin1.kernel(one_body, two_body, orbitals, (alpha, beta), nroots=16, ecore=core)
    spin = (alpha - beta) / 2
    pure = [abs(fci.spin_square(vector, orbitals, (alpha, beta))[0] - spin * (spin + 1)) < 1e-6 for vector in vectors]
    return {
        "orbitals": orbitals,
        "alpha": int(alpha),
        "beta": int(beta),
        "coreEnergy": core,
        "oneBody": one_body.round(13).ravel().tolist(),
        "twoBody": ao2mo.restore(4, two_body, orbitals).round(13).ravel().tolist(),
        "irreps": [int(irrep) for irrep in mean_field.get_orbsym()[casci.ncore : casci.ncore + orbitals]],
        "scf": mean_field.e_tot,
        "states": np.array(energies)[pure][:4].tolist(),
        "openfermion": qubit_forms(core, one_body, two_body) if name == "h3" else {},
    }


lines = [f'"{name}": {json.dumps(describe(name, **molecule))}' for name, molecule in MOLECULES.items()]
Path(__file__).with_name("hamiltonians.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
