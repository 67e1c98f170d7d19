"""Writes library.json: a fingerprint of each element of each basis set in PySCF's own tables."""

import json
from pathlib import Path

import numpy
from pyscf import gto
from pyscf.data.elements import ELEMENTS
from pyscf.gto.basis import bse

HERE = Path(__file__).parent
COMPOSED = ["6-31+G(2d,p)", "6-31G(3d)", "6-31++G(2df,2p)", "6-311+G(3df,2pd)", "6-311G(df,p)"]

# PySCF would otherwise fill its gaps from the Basis Set Exchange, which is our source too.
bse.basis_set_exchange = None


def fingerprint(shells):
    """The number of functions, and Σ (l + 1) |⟨function|probe⟩| over them for a tight, a middling and a wide probe."""
    count, total = 0, 0.0
    for momentum, *rows in shells:
        exponents, *columns = numpy.array(rows).T

        def overlap(a, b, power=momentum + 1.5):
            return (2 * numpy.sqrt(numpy.outer(a, b)) / numpy.add.outer(a, b)) ** power

        for column in columns:
            norm = numpy.sqrt(column @ overlap(exponents, exponents) @ column)
            total += (momentum + 1) * abs(column @ overlap(exponents, numpy.array([300, 3, 0.1]))).sum() / norm
            count += 1
    return [count, round(float(total), 8)]


def core_fingerprint(name, symbol):
    """The core's electrons, and Σ (l + 2) (n + 1) coefficient / (1 + exponent) over its terms."""
    has_core = name.startswith(("def2", "LANL")) and "JKFIT" not in name or name.endswith("Z-PP")
    electrons, terms = (has_core and gto.basis.load_ecp(name.removeprefix("aug-"), symbol)) or (0, [])
    parts = [(m + 2) * (n + 1) * c / (1 + e) for m, powers in terms for n, rows in enumerate(powers) for e, c in rows]
    return [electrons, round(sum(parts), 6)] if electrons else []


def table(name):
    found = {}
    last = 18 if name in COMPOSED else 36 if name == "MINAO" else 86
    for number in range(1, last + 1):
        try:
            shells = gto.basis.load(name.replace("MINAO-PP", "MINAO"), ELEMENTS[number])
            found[number] = fingerprint(shells) + core_fingerprint(name, ELEMENTS[number])
        except (RuntimeError, KeyError, AttributeError):
            continue
    return found


index = json.loads((HERE.parents[3] / "server" / "data" / "basis" / "index.json").read_text())
names = [entry["name"] for entry in index["sets"] if not entry["name"].startswith("GTH")] + COMPOSED
lines = [f"{json.dumps(name)}:{json.dumps(table(name), separators=(',', ':'))}" for name in names]
(HERE / "library.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
