"""The GTH basis sets, from PySCF's tables. Molgate itself holds only their sizes."""

from pyscf.data.elements import ELEMENTS
from pyscf.lib.exceptions import BasisNotFoundError
from pyscf.pbc.gto import basis

from contract import InputError, Ports


def contractions(name: str, element: int) -> list[Ports]:
    try:
        shells = basis.load(name, ELEMENTS[element])
    except BasisNotFoundError as error:
        message = f"This version of PySCF has no {name} for {ELEMENTS[element]}. Update it, or choose another set."
        raise InputError("basis-lacks-element", message) from error
    found = []
    for momentum, *rows in sorted(shells, key=lambda shell: shell[0]):
        exponents, *coefficients = map(list, zip(*rows, strict=True))
        found.append({"angularMomentum": momentum, "exponents": exponents, "coefficients": coefficients})
    return found


def gth(wanted: list[Ports]) -> Ports:
    """The contractions for each `name` and `element`, which is an atomic number."""
    return {"shells": [contractions(**each) for each in wanted]}
