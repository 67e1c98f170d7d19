"""UCCSD VQE on a hydrogen chain, from the finished SCF to the energy. The best run counts."""

import json
import sys
import time

from pyscf import gto, scf
from tencirchem import UCCSD

request = json.load(sys.stdin)
atoms = [("H", (0, 0, index)) for index in range(request["atoms"])]
mean_field = scf.RHF(gto.M(atom=atoms, basis="sto-3g", verbose=0)).run()
seconds = []
# Past 16 qubits the default engine saves memory at the cost of time.
for _ in range(request["runs"]):
    start = time.perf_counter()
    energy = UCCSD(mean_field, run_ccsd=False, run_fci=False, engine="civector").kernel()
    seconds.append(time.perf_counter() - start)
print(json.dumps({"seconds": min(seconds), "energy": energy}))
