"""Writes server/data/basis from the Basis Set Exchange package, and the sizes of PySCF's GTH sets.

Both packages are in test/requirements/peers.txt.
"""

import json
import re
from importlib.metadata import distribution
from pathlib import Path
from typing import NamedTuple

import basis_set_exchange as bse
from pyscf.data.elements import ELEMENTS
from pyscf.lib.exceptions import BasisNotFoundError
from pyscf.pbc.gto import basis as periodic_basis
from pyscf.pbc.gto import pseudo

FOLDER = Path(__file__).resolve().parent.parent / "server" / "data" / "basis"
FORMAT = 1
KRYPTON, RADON = 36, 86

ORBITAL_SETS = """
STO-2G STO-3G STO-4G STO-5G STO-6G 3-21G
6-31G 6-31G* 6-31G** 6-31+G 6-31+G* 6-31+G** 6-31++G 6-31++G* 6-31++G** 6-31G(2df,p) 6-31G(3df,3pd)
6-311G 6-311G* 6-311G** 6-311+G 6-311+G* 6-311+G** 6-311++G 6-311++G* 6-311++G**
6-311G(2df,2pd) 6-311+G(2d,p) 6-311++G(2d,2p) 6-311++G(3df,3pd)
cc-pVDZ cc-pVTZ cc-pVQZ aug-cc-pVDZ aug-cc-pVTZ aug-cc-pVQZ
cc-pVDZ-PP cc-pVTZ-PP aug-cc-pVDZ-PP aug-cc-pVTZ-PP
def2-SV(P) def2-SVP def2-SVPD def2-TZVP def2-TZVPD def2-TZVPP def2-TZVPPD
def2-QZVP def2-QZVPD def2-QZVPP def2-QZVPPD LANL2DZ
""".split()
GTH_SETS = ["GTH-SZV", "GTH-DZV", "GTH-DZVP", "GTH-TZVP"]

# The highest angular momentum that the integrals handle, by role.
HIGHEST = {"orbital": 4, "reference": 4, "fitting": 6}


class Element(NamedTuple):
    """Functions are (l, {exponent: coefficient}). A core potential is [electrons] or [electrons, terms]."""

    functions: list
    core: list | None = None


def published(name, newest_first=False, optimized=False):
    """Each element from the first version of the set that has it.

    The oldest version is the one in PySCF's tables, except in the def2 family. `optimized` takes the free primitives
    out of the contracted functions, which keeps their span.
    """
    versions = bse.get_metadata()[bse.misc.transform_basis_name(name)]["versions"]
    elements = {}
    for version in sorted(versions, reverse=newest_first or name.startswith("def2")):
        for number, element in bse.get_basis(name, version=version, optimize_general=optimized)["elements"].items():
            if int(number) <= RADON and "electron_shells" in element:
                elements.setdefault(int(number), Element(functions_of(element), core_of(element)))
    return elements


def functions_of(element):
    functions = []
    for shell in element["electron_shells"]:
        momenta = shell["angular_momentum"]
        for index, column in enumerate(shell["coefficients"]):
            pairs = zip(map(float, shell["exponents"]), map(float, column), strict=True)
            functions.append((momenta[index % len(momenta)], {exponent: c for exponent, c in pairs if c != 0}))
    return sorted(functions, key=lambda function: function[0])


def core_of(element):
    """The terms are PySCF's: [l, [the [exponent, coefficient] pairs of each power of r]], with l = -1 if local."""
    if "ecp_potentials" not in element:
        return None
    local = max(potential["angular_momentum"][0] for potential in element["ecp_potentials"])
    terms = []
    for potential in element["ecp_potentials"]:
        by_power = [[] for _ in range(max(potential["r_exponents"]) + 1)]
        rows = zip(potential["r_exponents"], potential["gaussian_exponents"], potential["coefficients"][0], strict=True)
        for power, exponent, coefficient in rows:
            if float(coefficient) != 0:
                by_power[power].append([float(exponent), float(coefficient)])
        momentum = potential["angular_momentum"][0]
        terms.append([-1 if momentum == local else momentum, by_power])
    return [element["ecp_electrons"], sorted(terms)]


def contractions(functions):
    """[l, exponents, one row of coefficients for each function], with neighbours that share exponents merged."""
    groups = []
    for momentum, primitives in functions:
        if groups and groups[-1][0] == momentum and any(primitives.keys() & other.keys() for other in groups[-1][1]):
            groups[-1][1].append(primitives)
        else:
            groups.append((momentum, [primitives]))
    merged = []
    for momentum, members in groups:
        exponents = sorted({exponent for member in members for exponent in member}, reverse=True)
        merged.append([momentum, exponents, [[member.get(e, 0) for e in exponents] for member in members]])
    return merged


def orbital_set(name):
    elements = published(name, optimized="cc-p" in name)
    if name == "6-31G(2df,p)":
        # The Exchange gives hydrogen and helium two p shells here, where the name says one.
        elements |= {number: published("6-31G**")[number] for number in (1, 2)}
    if name.endswith("-PP"):
        return orbital_set(name.removesuffix("-PP")) | elements
    return elements


def gth_outline(name):
    """Functions without primitives. The data is CP2K's, under the GPL, so a run takes it from the user's PySCF."""
    elements = {}
    for number in range(1, RADON + 1):
        try:
            shells = periodic_basis.load(name, ELEMENTS[number])
        except BasisNotFoundError:
            continue
        momenta = sorted(momentum for momentum, first_row, *_ in shells for _ in first_row[1:])
        functions = [(momentum, {}) for momentum in momenta]
        elements[number] = Element(functions, [number - sum(pseudo.load("gth-pade", ELEMENTS[number])[0])])
    return elements


def leading(element, counts):
    """The first contracted functions of each angular momentum, which are the atom's own orbitals."""
    contracted = [function for function in element.functions if len(function[1]) > 1]
    kept = [[f for f in contracted if f[0] == momentum][:count] for momentum, count in enumerate(counts)]
    return Element([function for functions in kept for function in functions], element.core and element.core[:1])


def minimal_set():
    """MINAO (Knizia): the occupied contractions of cc-pVTZ. Potassium and the elements past krypton are WTBS."""
    first_occupied = [(1, 3, 11, 19), (5, 13, 31), (21,)]
    return published("WTBS") | {
        number: leading(element, [sum(number >= start for start in starts) for starts in first_occupied])
        for number, element in published("cc-pVTZ", newest_first=True).items()
    }


def minimal_valence_set():
    """MINAO outside a small core: the occupied contractions of cc-pVTZ-PP."""
    return {
        number: leading(element, [2, 2 if 49 <= number <= 54 or number >= 81 else 1, 1])
        for number, element in published("cc-pVTZ-PP").items()
        if number > KRYPTON + 2
    }


def without_highest(element):
    return Element([function for function in element.functions if function[0] < element.functions[-1][0]])


def with_diffuse(element):
    """Adds one function to each angular momentum, continuing the ratio of its two smallest exponents (else 2.5)."""
    added = []
    for momentum in range(element.functions[-1][0] + 1):
        exponents = sorted({e for other, primitives in element.functions if other == momentum for e in primitives})
        ratio = exponents[1] / exponents[0] if len(exponents) > 1 else 2.5
        added.append((momentum, {round(exponents[0] / ratio, 8): 1.0}))
    return Element(sorted(element.functions + added, key=lambda function: function[0]))


def fitting_sets():
    sets = {name: published(name) for name in ["def2-universal-JKFIT", "cc-pVTZ-JKFIT", "cc-pVQZ-JKFIT"]}
    sets["cc-pVDZ-JKFIT"] = {number: without_highest(element) for number, element in sets["cc-pVTZ-JKFIT"].items()}
    for name in ["cc-pVDZ-JKFIT", "cc-pVTZ-JKFIT", "cc-pVQZ-JKFIT"]:
        sets[f"aug-{name}"] = {number: with_diffuse(element) for number, element in sets[name].items()}
    return sets


def one_per_line(opening, lines, closing):
    return opening + "\n" + ",\n".join(lines) + "\n" + closing + "\n"


def compact(value):
    return json.dumps(value, separators=(",", ":"))


def stored(element):
    return {"shells": contractions(element.functions)} | ({"core": element.core} if element.core else {})


def write_set(name, role, elements):
    kept = {number: each for number, each in sorted(elements.items()) if each.functions[-1][0] <= HIGHEST[role]}
    file = re.sub(r"[(),]+", "_", name.lower().replace("*", "s").replace("+", "p")).rstrip("_") + ".json"
    lines = [f'"{number}":{compact(stored(element))}' for number, element in kept.items()]
    (FOLDER / file).write_text(one_per_line("{", lines, "}"), newline="\n")
    return {"name": name, "role": role, "file": file, "elements": list(kept)}


def main():
    for stale in FOLDER.glob("*.json"):
        stale.unlink()
    index = [write_set(name, "orbital", orbital_set(name)) for name in ORBITAL_SETS]
    index += [write_set(name, "orbital", gth_outline(name)) for name in GTH_SETS]
    index += [write_set("MINAO", "orbital", minimal_set()), write_set("MINAO-PP", "reference", minimal_valence_set())]
    index += [write_set(name, "fitting", elements) for name, elements in fitting_sets().items()]
    opening = f'{{"format":{FORMAT},"source":"Basis Set Exchange {bse.version()}","sets":['
    (FOLDER / "index.json").write_text(one_per_line(opening, map(compact, index), "]}"), newline="\n")
    (FOLDER / "LICENSE").write_text(distribution("basis_set_exchange").read_text("licenses/LICENSE"), newline="\n")


if __name__ == "__main__":
    main()
