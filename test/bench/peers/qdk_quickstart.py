"""QDK/Chemistry: from a geometry to the sampled energy of two determinants. An empty request only loads it."""

import json
import os
import sys
from typing import Any

# Both packages report their use over the network unless this is set before they load.
os.environ["QSHARP_PYTHON_TELEMETRY"] = "none"

import numpy as np
from qdk_chemistry import data
from qdk_chemistry.algorithms import create
from qdk_chemistry.utils import Logger


def sampled_energy(xyz: str, shots: int) -> dict[str, Any]:
    _, mean_field = create("scf_solver").run(data.Structure.from_xyz(xyz), 0, 1, "cc-pvdz")
    selector = create("active_space_selector", "qdk_valence", num_active_electrons=6, num_active_orbitals=6)
    hamiltonian = create("hamiltonian_constructor").run(selector.run(mean_field).get_orbitals())
    casci, state = create("multi_configuration_calculator").run(hamiltonian, 3, 3)
    leading = list(state.get_top_determinants(max_determinants=2))
    noiseless, sparse = create("projected_multi_configuration_calculator").run(hamiltonian, leading)
    estimate, _ = create("energy_estimator").run(
        create("state_prep").run(sparse),
        create("qubit_mapper").run(hamiltonian),
        create("circuit_executor", "qdk_sparse_state_simulator"),
        shots,
    )
    return {"casci": casci, "noiseless": noiseless, "error": float(np.sqrt(estimate.energy_variance))}


Logger.set_global_level("off")
request = json.load(sys.stdin)
print(json.dumps(sampled_energy(request["xyz"], request["shots"]) if request else {}))
