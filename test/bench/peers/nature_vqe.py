"""UCCSD VQE with Qiskit Nature at its fastest: every symmetry tapered, the ansatz transpiled once, and Aer."""

import json
import sys

from qiskit import transpile
from qiskit_aer.primitives import EstimatorV2
from qiskit_algorithms import VQE
from qiskit_algorithms.optimizers import L_BFGS_B
from qiskit_nature.second_q.algorithms.initial_points import MP2InitialPoint
from qiskit_nature.second_q.circuit.library import UCCSD, HartreeFock
from qiskit_nature.second_q.drivers import PySCFDriver
from qiskit_nature.second_q.mappers import JordanWignerMapper

request = json.load(sys.stdin)
atoms = [f"{symbol} {x} {y} {z}" for symbol, (x, y, z) in zip(request["symbols"], request["positions"], strict=True)]
problem = PySCFDriver(atom=atoms, basis="sto3g").run()
mapper = problem.get_tapered_mapper(JordanWignerMapper())
shape = (problem.num_spatial_orbitals, problem.num_particles, mapper)
ansatz = UCCSD(*shape, initial_state=HartreeFock(*shape))
circuit = transpile(ansatz, basis_gates=["cx", "rz", "rx", "h", "sx", "x"], optimization_level=2)

start = MP2InitialPoint()
start.compute(ansatz, problem)
optimizer = L_BFGS_B(ftol=1e-9, options={"gtol": 1e-5}, max_evals_grouped=circuit.num_parameters)
solver = VQE(EstimatorV2(), circuit, optimizer, initial_point=start.to_numpy_array())
result = solver.compute_minimum_eigenvalue(mapper.map(problem.hamiltonian.second_q_op()))
print(json.dumps({"energy": result.eigenvalue.real + problem.nuclear_repulsion_energy}))
