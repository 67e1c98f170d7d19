"""Writes molecules.json: PySCF's Hartree-Fock, MP2 and CCSD results, on PySCF's own basis data."""

import json
from pathlib import Path

import numpy as np
from pyscf import cc, gto, mp, qmmm, scf

WATER = "O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692"
AMINO = "N 0 0 0.1417; H 0 0.8033 -0.4959; H 0 -0.8033 -0.4959"
METHYLENE = "C 0 0 0.1027; H 0 0.9911 -0.3081; H 0 -0.9911 -0.3081"
METHYL = "C 0 0 0; H 1.079 0 0; H -0.5395 0.93444141 0; H -0.5395 -0.93444141 0"
METHANOL = (
    "C -0.047 0.664 0.01; O -0.049 -0.758 0; H -1.092 0.979 0.03;"
    "H 0.437 1.081 0.891; H 0.44 1.07 -0.89; H 0.861 -1.057 0.1"
)


def diatomic(a, b, r):
    return f"{a} 0 0 0; {b} 0 0 {r}"


def tetrahedron(centre, corner, r):
    x = round(r / 3**0.5, 6)
    signs = [(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)]
    return "; ".join([f"{centre} 0 0 0"] + [f"{corner} {a * x} {b * x} {c * x}" for a, b, c in signs])


def case(name, atoms, basis, method="rhf", charge=0, multiplicity=1, **options):
    return dict(name=name, atoms=atoms, basis=basis, method=method, charge=charge, multiplicity=multiplicity, **options)


CASES = [
    case("water", WATER, "cc-pvdz", correlate=0),
    case("water, frozen core", WATER, "6-31g", correlate=1),
    case("water, Cartesian", WATER, "6-31g*", cartesian=True),
    case("water, diffuse", WATER, "aug-cc-pvdz"),
    case("water, fitted", WATER, "cc-pvdz", fitting="cc-pvdz-jkfit"),
    case("water among charges", WATER, "6-31g", charges=[[-0.8, 0, 0, 3.0], [0.4, 0, 0.8, 3.6]]),
    case("water cation", WATER, "6-31g", "uhf", 1, 2, correlate=1),
    case("water with a ghost", WATER + "; ghost-O 0 0 3", "6-31g"),
    case("hydrogen atom", "H 0 0 0", "cc-pvtz", "uhf", 0, 2, correlate=0),
    case("helium, one function", "He 0 0 0", "sto-3g"),
    case("nitrogen atom", "N 0 0 0", "cc-pvtz", "rohf", 0, 4),
    case("neon, g functions", "Ne 0 0 0", "cc-pvqz"),
    case("krypton", "Kr 0 0 0", "def2-tzvp"),
    case("chromium atom", "Cr 0 0 0", "def2-svp", "rohf", 0, 7),
    case("manganese dication", "Mn 0 0 0", "cc-pvdz", "uhf", 2, 6),
    case("hydrogen cation", diatomic("H", "H", 1.06), "cc-pvtz", "rohf", 1, 2),
    case("triplet hydrogen", diatomic("H", "H", 1.5), "cc-pvdz", "rohf", 0, 3, correlate=0),
    case("lithium hydride", diatomic("Li", "H", 1.595), "6-311g**"),
    case("hydrogen fluoride, Cartesian f", diatomic("F", "H", 0.917), "cc-pvtz", cartesian=True),
    case("hydroxide", diatomic("O", "H", 0.964), "aug-cc-pvdz", charge=-1),
    case("hydroxyl", diatomic("O", "H", 0.97), "6-31+g*", "uhf", 0, 2),
    case("cyanide", diatomic("C", "N", 1.177), "6-311++g**", charge=-1),
    case("nitrosonium", diatomic("N", "O", 1.063), "def2-svp", charge=1, correlate=2),
    case("nitric oxide", diatomic("N", "O", 1.151), "6-31g", "rohf", 0, 2),
    case("oxygen", diatomic("O", "O", 1.2075), "6-31g", "uhf", 0, 3, correlate=2),
    case("sodium chloride", diatomic("Na", "Cl", 2.361), "3-21g"),
    case("magnesium oxide", diatomic("Mg", "O", 1.749), "6-31g"),
    case("hydrogen bromide", diatomic("Br", "H", 1.414), "cc-pvdz"),
    case("potassium fluoride", diatomic("K", "F", 2.171), "def2-svp"),
    case("scandium fluoride", diatomic("Sc", "F", 1.787), "def2-svp"),
    case("chromium hydride", diatomic("Cr", "H", 1.66), "6-31g", "rohf", 0, 6),
    case("manganese hydride", diatomic("Mn", "H", 1.731), "def2-svp", "rohf", 0, 7),
    case("copper hydride", diatomic("Cu", "H", 1.463), "def2-svp"),
    case("zinc hydride radical", diatomic("Zn", "H", 1.595), "6-31g", "uhf", 0, 2),
    case("amino", AMINO, "6-31g", "rohf", 0, 2, correlate=0),
    case("amino, fitted", AMINO, "def2-svp", "uhf", 0, 2, fitting="def2-universal-jkfit"),
    case("methylene", METHYLENE, "cc-pvdz", "uhf", 0, 3, correlate=0),
    case("methyl", METHYL, "6-31g**", "rohf", 0, 2),
    case("ammonium", tetrahedron("N", "H", 1.02), "def2-svp", charge=1),
    case("silane", tetrahedron("Si", "H", 1.48), "sto-6g"),
    case("titanium tetrafluoride", tetrahedron("Ti", "F", 1.754), "3-21g"),
    case("hydrogen sulfide", "S 0 0 0.103; H 0 0.9616 -0.8239; H 0 -0.9616 -0.8239", "def2-tzvp"),
    case("methanol", METHANOL, "6-31g*"),
]


def semicanonical_mp2(cluster):
    """Second order with singles, after diagonalising each spin's occupied and virtual Fock blocks."""
    mean_field = cluster._scf
    orbitals, singles = [], 0.0
    for fock, c, occupations in zip(mean_field.get_fock(), mean_field.mo_coeff, mean_field.mo_occ, strict=True):
        blocks = [c[:, occupations > 0], c[:, occupations == 0]]
        (eo, uo), (ev, uv) = (np.linalg.eigh(block.T @ fock @ block) for block in blocks)
        occupied, virtual = blocks[0] @ uo, blocks[1] @ uv
        singles += ((occupied.T @ fock @ virtual) ** 2 / (eo[:, None] - ev)).sum()
        orbitals.append((np.hstack([occupied, virtual]), np.hstack([eo, ev])))
    canonical = mean_field.copy()
    canonical.mo_coeff, canonical.mo_energy = (np.array(part) for part in zip(*orbitals, strict=True))
    canonical.converged = True
    return mean_field.e_tot + singles + mp.UMP2(canonical).kernel()[0]


def solve(entry):
    mol = gto.M(
        atom=entry["atoms"],
        basis=entry["basis"],
        charge=entry["charge"],
        spin=entry["multiplicity"] - 1,
        cart=entry.get("cartesian", False),
        verbose=0,
    )
    mean_field = getattr(scf, entry["method"].upper())(mol)
    if "fitting" in entry:
        mean_field = mean_field.density_fit(entry["fitting"])
    if "charges" in entry:
        charges = np.array(entry["charges"])
        mean_field = qmmm.mm_charge(mean_field, charges[:, 1:], charges[:, 0])
    mean_field.run(conv_tol=1e-11, conv_tol_grad=1e-7, max_cycle=300)
    assert mean_field.converged, entry["name"]

    density = mean_field.make_rdm1()
    density = density if density.ndim == 2 else density.sum(axis=0)
    overlap = mol.intor("int1e_ovlp")
    nuclear = np.einsum("a,ax,ax", mol.atom_charges(), mol.atom_coords(), mol.atom_coords())
    values, vectors = np.linalg.eigh(overlap)
    root = vectors * np.sqrt(values) @ vectors.T
    lowdin = np.diag(root @ density @ root)
    result = dict(
        energy=mean_field.e_tot,
        dipole=list(scf.hf.dip_moment(mol, density, unit="AU", verbose=0)),
        secondMomentTrace=nuclear - np.vdot(density, mol.intor("int1e_r2")),
        spinSquared=mean_field.spin_square()[0],
        mulliken=list(scf.hf.mulliken_pop(mol, density, overlap, verbose=0)[1]),
        lowdin=[z - lowdin[a:b].sum() for z, (*_, a, b) in zip(mol.atom_charges(), mol.aoslice_by_atom(), strict=True)],
    )
    if "correlate" in entry:
        if mol.nelectron == 1:
            return result | dict(mp2=mean_field.e_tot, ccsd=mean_field.e_tot)
        cluster = cc.CCSD(mean_field, frozen=entry["correlate"]).run(conv_tol=1e-11, conv_tol_normt=1e-8, max_cycle=200)
        result["ccsd"] = cluster.e_tot
        if entry["method"] == "rohf":
            result["mp2"] = semicanonical_mp2(cluster)
        else:
            perturbation = mp.MP2(mean_field, frozen=entry["correlate"]).run()
            result["mp2"] = perturbation.e_tot
        if entry["method"] == "rhf":
            result["t1"] = cluster.get_t1_diagnostic()
            result["mp2Occupations"] = list(np.linalg.eigvalsh(perturbation.make_rdm1())[: -entry["correlate"] or None])
    return result


lines = [json.dumps(entry | {"expected": solve(entry)}) for entry in CASES]
Path(__file__).with_suffix(".json").write_text("[\n" + ",\n".join(lines) + "\n]\n")
