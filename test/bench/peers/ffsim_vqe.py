"""UCCSD VQE on a hydrogen chain with ffsim, from the finished SCF on. It stops after `limit` seconds.

ffsim has no gradient of UCCSD, so L-BFGS takes differences. As it may not finish, it also gives the energy of a list of
excitations at the caller's angles and integrals.
"""

import json
import sys
import time
from typing import Any

import ffsim
import numpy as np
from pyscf import ao2mo, gto, mp, scf
from scipy.optimize import minimize

request = json.load(sys.stdin)
ORBITALS, ELECTRONS = request["orbitals"], tuple(request["electrons"])
REFERENCE = ffsim.hartree_fock_state(ORBITALS, ELECTRONS)


def mean_of(operator: Any, state: Any) -> float:
    return float(np.vdot(state, operator @ state).real)


def energy_of_turns() -> float:
    """exp(θG) = 1 + sin θ G + (1 − cos θ) G² for G = T − T†. The α spin orbitals come first."""
    state = REFERENCE
    for turn in request["turns"]:
        created = [ffsim.cre(s >= ORBITALS, s % ORBITALS) for s in turn["to"]]
        removed = [ffsim.des(s >= ORBITALS, s % ORBITALS) for s in reversed(turn["from"])]
        excitation = ffsim.FermionOperator({(*created, *removed): 1})
        generator = ffsim.linear_operator(excitation - excitation.adjoint(), ORBITALS, ELECTRONS)
        once = generator @ state
        state = state + np.sin(turn["angle"]) * once + (1 - np.cos(turn["angle"])) * (generator @ once)
    one_body = np.reshape(request["oneBody"], (ORBITALS, ORBITALS))
    two_body = ao2mo.restore(1, np.array(request["twoBody"]), ORBITALS)
    hamiltonian = ffsim.MolecularHamiltonian(one_body, two_body, request["coreEnergy"])
    return mean_of(ffsim.linear_operator(hamiltonian, ORBITALS, ELECTRONS), state)


def vqe() -> dict[str, Any]:
    atoms = [("H", (0, 0, index)) for index in range(request["atoms"])]
    mean_field = scf.RHF(gto.M(atom=atoms, basis="sto-3g", verbose=0)).run()
    start = time.perf_counter()
    hamiltonian = ffsim.linear_operator(ffsim.MolecularData.from_scf(mean_field).hamiltonian, ORBITALS, ELECTRONS)
    doubles = mp.MP2(mean_field).run().t2
    initial = ffsim.UCCSDOpRestrictedReal(t1=np.zeros(doubles.shape[1:3]), t2=doubles).to_parameters()
    report = {"parameters": len(initial), "evaluations": 0}

    def energy(parameters: Any) -> float:
        if time.perf_counter() - start > request["limit"]:
            raise TimeoutError
        report["evaluations"] += 1
        ansatz = ffsim.UCCSDOpRestrictedReal.from_parameters(parameters, norb=ORBITALS, nocc=ELECTRONS[0])
        return mean_of(hamiltonian, ffsim.apply_unitary(REFERENCE, ansatz, ORBITALS, ELECTRONS))

    try:
        result = minimize(energy, initial, method="L-BFGS-B", options={"gtol": 1e-5})
    except TimeoutError:
        return {**report, "stopped": True, "seconds": request["limit"]}
    return {**report, "seconds": time.perf_counter() - start, "energy": result.fun}


print(json.dumps({"energyOfTurns": energy_of_turns(), **vqe()}))
