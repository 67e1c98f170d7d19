"""Times PySCF's evaluation of an orbital and of the density on a given box, from a Molden file."""

import json
import sys
import time

import numpy
from pyscf.dft import numint
from pyscf.tools import molden

job = json.load(sys.stdin)
molecule, _, coefficients, occupations, _, _ = molden.load(job["molden"])
points = numpy.array(job["origin"]) + job["spacing"] * numpy.indices(job["shape"]).reshape(3, -1).T
FIELDS = {
    "orbital": lambda functions: functions @ coefficients[:, job["orbital"] - 1],
    "density": lambda functions: numint.eval_rho2(molecule, functions, coefficients, occupations),
}


def seconds(field):
    start = time.perf_counter()
    for first in range(0, len(points), 8000):
        field(numint.eval_ao(molecule, points[first : first + 8000]))
    return time.perf_counter() - start


print(json.dumps({name: min(seconds(field) for _ in range(3)) for name, field in FIELDS.items()}))
