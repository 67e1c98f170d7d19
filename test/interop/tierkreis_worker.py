"""A worker written with Tierkreis's own library, for Molgate to call."""

import sys
from typing import NamedTuple

from tierkreis import Worker
from tierkreis.models import portmapping

worker = Worker("charges")


@portmapping
class Charges(NamedTuple):
    charges: list[list[float]]


@worker.task()
def above(xyz: str, height: float) -> Charges:
    x, y, z = map(float, xyz.strip().splitlines()[-1].split()[1:])
    return Charges([[0.5, x, y, z + height]])


worker.app(sys.argv)
