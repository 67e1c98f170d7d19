"""Workers for three stages, over standard input and output. The argument names the stage."""

import json
import sys
from typing import Any

import numpy as np

Ports = dict[str, Any]


def scf(ports: Ports) -> Ports:
    from pyscf import gto, qmmm

    molecule, charges = ports["molecule"], np.array(ports["charges"])
    labels = [f"{atom['element']}{number}" for number, atom in enumerate(molecule["atoms"], 1)]
    basis: dict[str, list[Any]] = {label: [] for label in labels}
    for shell in ports["basis"]["shells"]:
        rows = zip(shell["exponents"], *shell["coefficients"], strict=True)
        basis[labels[shell["atom"] - 1]].append([shell["angular_momentum"], *map(list, rows)])
    atoms = [(label, atom["position"]) for label, atom in zip(labels, molecule["atoms"], strict=True)]
    mol = gto.M(atom=atoms, basis=basis, charge=molecule["charge"], spin=molecule["multiplicity"] - 1, verbose=0)
    solver = mol.UHF() if ports["unrestricted"] else mol.RHF()
    solver = (qmmm.mm_charge(solver, charges[:, 1:], charges[:, 0]) if len(charges) else solver).run(conv_tol=1e-11)
    sets = solver.mo_coeff if ports["unrestricted"] else [solver.mo_coeff]
    names = ["coefficients", "beta_coefficients"]
    return {"energy": solver.e_tot} | {name: orbitals.T.tolist() for name, orbitals in zip(names, sets, strict=False)}


def classical(ports: Ports) -> Ports:
    from tempfile import TemporaryDirectory

    from pyscf import fci
    from pyscf.tools import fcidump

    with TemporaryDirectory() as folder:
        with open(f"{folder}/fcidump", "w") as file:
            file.write(ports["fcidump"])
        read = fcidump.read(f"{folder}/fcidump", verbose=False)
    energy, _ = fci.direct_spin1.kernel(read["H1"], read["H2"], read["NORB"], read["NELEC"], ecore=read["ECORE"])
    return {"energy": energy}


def compile_circuit(ports: Ports) -> Ports:
    from qiskit import QuantumCircuit, qasm2, transpile

    circuit = QuantumCircuit.from_qasm_str(ports["qasm2"])
    return {"circuit": qasm2.dumps(transpile(circuit, basis_gates=["cz", "rz", "sx"], optimization_level=1))}


json.dump(
    {"scf": scf, "classical": classical, "compile": compile_circuit}[sys.argv[1]](json.load(sys.stdin)), sys.stdout
)
