"""Times PySCF's RHF, and CCSD if asked, and prints the best of a few runs."""

import json
import sys
import time

from peak_memory import peak_megabytes
from pyscf import cc, gto, scf

job = json.load(sys.stdin)
mol = gto.M(atom=job["atoms"], basis=job["basis"], verbose=0, max_memory=job["memoryMegabytes"])


def solve():
    started = time.perf_counter()
    mean_field = scf.RHF(mol)
    mean_field.chkfile = None
    if job.get("fitting"):
        mean_field = mean_field.density_fit(job["fitting"])
    result = mean_field.run(conv_tol=1e-9, conv_tol_grad=job["tolerance"], conv_check=False)
    if job.get("ccsd"):
        started = time.perf_counter()
        result = cc.CCSD(mean_field).run(conv_tol=1e-8, conv_tol_normt=1e-7)
    assert result.converged
    return time.perf_counter() - started, result.e_tot


seconds, energy = min(solve() for _ in range(job["repeats"]))
print(json.dumps({"seconds": seconds, "energy": energy, "megabytes": peak_megabytes()}))
