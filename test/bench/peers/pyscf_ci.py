"""Times PySCF's CASCI or CASSCF after the SCF, with its singlet solver, which halves the work."""

import json
import sys
import time

from peak_memory import peak_megabytes
from pyscf import fci, gto, mcscf, scf

job = json.load(sys.stdin)
molecule = gto.M(atom=job["atoms"], basis=job["basis"], symmetry=job["symmetry"] and "D2h", verbose=0, max_memory=12000)
field = scf.RHF(molecule).run(conv_tol=1e-11)


def timed():
    started = time.perf_counter()
    solver = (mcscf.CASSCF if job.get("optimize") else mcscf.CASCI)(field, job["orbitals"], job["electrons"])
    if not job.get("optimize"):
        solver.fcisolver = fci.solver(molecule, singlet=True).set(conv_tol=1e-10)
    solver.kernel()
    return time.perf_counter() - started, solver.e_tot


seconds, energy = min(timed() for _ in range(job["repeats"]))
print(json.dumps({"seconds": seconds, "energy": energy, "megabytes": peak_megabytes()}))
