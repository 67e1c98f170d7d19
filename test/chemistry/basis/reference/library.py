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


def table(name):
    found = {}
    for number in range(1, 19 if name in COMPOSED else 37):
        try:
            found[number] = fingerprint(gto.basis.load(name, ELEMENTS[number]))
        except (RuntimeError, KeyError, AttributeError):
            continue
    return found


index = json.loads((HERE.parents[3] / "server" / "data" / "basis" / "index.json").read_text())
names = [entry["name"] for entry in index["sets"]] + COMPOSED
lines = [f"{json.dumps(name)}:{json.dumps(table(name), separators=(',', ':'))}" for name in names]
(HERE / "library.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
