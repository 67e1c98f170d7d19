"""Writes server/data/basis from the Basis Set Exchange package (see test/requirements/peers.txt)."""

import json
import re
from importlib.metadata import distribution
from pathlib import Path

import basis_set_exchange as bse

FOLDER = Path(__file__).resolve().parent.parent / "server" / "data" / "basis"
FORMAT = 1
KRYPTON = 36

ORBITAL_SETS = """
STO-2G STO-3G STO-4G STO-5G STO-6G 3-21G
6-31G 6-31G* 6-31G** 6-31+G 6-31+G* 6-31+G** 6-31++G 6-31++G* 6-31++G** 6-31G(2df,p) 6-31G(3df,3pd)
6-311G 6-311G* 6-311G** 6-311+G 6-311+G* 6-311+G** 6-311++G 6-311++G* 6-311++G**
6-311G(2df,2pd) 6-311+G(2d,p) 6-311++G(2d,2p) 6-311++G(3df,3pd)
cc-pVDZ cc-pVTZ cc-pVQZ aug-cc-pVDZ aug-cc-pVTZ aug-cc-pVQZ
def2-SV(P) def2-SVP def2-SVPD def2-TZVP def2-TZVPD def2-TZVPP def2-TZVPPD
def2-QZVP def2-QZVPD def2-QZVPP def2-QZVPPD
""".split()

# The highest angular momentum that the integrals handle, by role.
HIGHEST = {"orbital": 4, "fitting": 6}


def published(name, newest_first=False, optimized=False):
    """Each element's functions, as (l, {exponent: coefficient}), from the first version of the set that has it.

    The oldest version is the one in PySCF's tables, except in the def2 family. `optimized` takes the free primitives
    out of the contracted functions, which keeps their span.
    """
    versions = bse.get_metadata()[bse.misc.transform_basis_name(name)]["versions"]
    elements = {}
    for version in sorted(versions, reverse=newest_first or name.startswith("def2")):
        for number, element in bse.get_basis(name, version=version, optimize_general=optimized)["elements"].items():
            if int(number) <= KRYPTON and "ecp_potentials" not in element:
                elements.setdefault(int(number), functions_of(element))
    return elements


def functions_of(element):
    functions = []
    for shell in element["electron_shells"]:
        momenta = shell["angular_momentum"]
        for index, column in enumerate(shell["coefficients"]):
            pairs = zip(map(float, shell["exponents"]), map(float, column), strict=True)
            functions.append((momenta[index % len(momenta)], {exponent: c for exponent, c in pairs if c != 0}))
    return sorted(functions, key=lambda function: function[0])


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
    return elements


def minimal_set():
    """MINAO (Knizia): the contractions of cc-pVTZ that are the occupied orbitals of the atom. Potassium is WTBS."""
    elements = published("cc-pVTZ", newest_first=True) | {19: published("WTBS")[19]}
    first_occupied = [(1, 3, 11, 19), (5, 13, 31), (21,)]
    minimal = {}
    for number, functions in elements.items():
        minimal[number] = []
        for momentum, starts in enumerate(first_occupied):
            contracted = [f for f in functions if f[0] == momentum and len(f[1]) > 1]
            minimal[number] += contracted[: sum(number >= start for start in starts)]
    return minimal


def without_highest(functions):
    return [function for function in functions if function[0] < functions[-1][0]]


def with_diffuse(functions):
    """Adds one function to each angular momentum, continuing the ratio of its two smallest exponents (else 2.5)."""
    added = []
    for momentum in range(functions[-1][0] + 1):
        exponents = sorted({e for other, primitives in functions if other == momentum for e in primitives})
        ratio = exponents[1] / exponents[0] if len(exponents) > 1 else 2.5
        added.append((momentum, {round(exponents[0] / ratio, 8): 1.0}))
    return sorted(functions + added, key=lambda function: function[0])


def fitting_sets():
    sets = {name: published(name) for name in ["def2-universal-JKFIT", "cc-pVTZ-JKFIT", "cc-pVQZ-JKFIT"]}
    sets["cc-pVDZ-JKFIT"] = {number: without_highest(f) for number, f in sets["cc-pVTZ-JKFIT"].items()}
    for name in ["cc-pVDZ-JKFIT", "cc-pVTZ-JKFIT", "cc-pVQZ-JKFIT"]:
        sets[f"aug-{name}"] = {number: with_diffuse(f) for number, f in sets[name].items()}
    return sets


def one_per_line(opening, lines, closing):
    return opening + "\n" + ",\n".join(lines) + "\n" + closing + "\n"


def compact(value):
    return json.dumps(value, separators=(",", ":"))


def write_set(name, role, elements):
    kept = {number: f for number, f in sorted(elements.items()) if f[-1][0] <= HIGHEST[role]}
    file = re.sub(r"[(),]+", "_", name.lower().replace("*", "s").replace("+", "p")).rstrip("_") + ".json"
    lines = [f'"{number}":{compact(contractions(functions))}' for number, functions in kept.items()]
    (FOLDER / file).write_text(one_per_line("{", lines, "}"), newline="\n")
    return {"name": name, "role": role, "file": file, "elements": list(kept)}


def main():
    for stale in FOLDER.glob("*.json"):
        stale.unlink()
    index = [write_set(name, "orbital", orbital_set(name)) for name in ORBITAL_SETS]
    index.append(write_set("MINAO", "orbital", minimal_set()))
    index += [write_set(name, "fitting", elements) for name, elements in fitting_sets().items()]
    opening = f'{{"format":{FORMAT},"source":"Basis Set Exchange {bse.version()}","sets":['
    (FOLDER / "index.json").write_text(one_per_line(opening, map(compact, index), "]}"), newline="\n")
    (FOLDER / "LICENSE").write_text(distribution("basis_set_exchange").read_text("licenses/LICENSE"), newline="\n")


if __name__ == "__main__":
    main()
