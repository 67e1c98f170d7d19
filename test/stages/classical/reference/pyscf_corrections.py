"""Writes pyscf-corrections.json: NEVPT2, AC0, and DFT dipoles. It needs pyscf-ac0 beside PySCF."""

import json
from pathlib import Path

from pyscf import dft, fci, gto, mcscf, mrpt, scf
from pyscf.cas_ac0.accas import get_cas_ac0_energy
from pyscf.data.nist import AU2DEBYE

WATER = "O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692"
METHYLENE = "C 0 0 0.1027; H 0 0.9911 -0.3081; H 0 -0.9911 -0.3081"


def corrected(atoms, electrons, orbitals, optimize, multiplicity=1):
    field = scf.RHF(gto.M(atom=atoms, basis="6-31g", spin=multiplicity - 1, verbose=0)).run(conv_tol=1e-12)
    solver = (mcscf.CASSCF if optimize else mcscf.CASCI)(field, orbitals, electrons)
    solver.fcisolver.conv_tol = 1e-13
    solver.run(natorb=True, conv_tol=1e-12, conv_tol_grad=1e-7)
    return {
        **{"name": atoms, "basis": "6-31g", "multiplicity": multiplicity},
        "settings": f"electrons = {electrons}, orbitals = {orbitals}, optimize = {json.dumps(optimize)}",
        "ac0": get_cas_ac0_energy(field, solver),
        "nevpt2": solver.e_tot + mrpt.NEVPT(solver).kernel(),
    }


def excited_nevpt2():
    """The first excited singlet of water, 4 electrons in 4 orbitals."""
    field = scf.RHF(gto.M(atom=WATER, basis="6-31g", verbose=0)).run(conv_tol=1e-12)
    solver = mcscf.CASCI(field, 4, 4)
    solver.fcisolver = fci.direct_spin0.FCI(field.mol).set(nroots=2)
    solver.kernel()
    return solver.e_tot[1] + mrpt.NEVPT(solver, root=1).kernel()


def total_energies(strength):
    """Of water's two lowest singlets in PBE0/STO-3G, in a field along z."""
    molecule = gto.M(atom=WATER, basis="sto-3g", verbose=0)
    field = dft.RKS(molecule, xc="pbe0")
    core = field.get_hcore() + strength * molecule.intor("int1e_r")[2]
    field.get_hcore = lambda *_: core
    ground = field.run(conv_tol=1e-13).e_tot - strength * molecule.atom_charges() @ molecule.atom_coords()[:, 2]
    return ground, ground + field.TDDFT().run(nstates=4, conv_tol=1e-7).e[0]


slopes = [(up - down) / 1e-3 for up, down in zip(total_energies(5e-4), total_energies(-5e-4), strict=True)]
reference = {
    "cases": [
        corrected(WATER, 4, 4, False),
        corrected("N 0 0 0; N 0 0 1.0977", 6, 6, False),
        corrected(WATER, 8, 6, True),
        corrected("N 0 0 0; N 0 0 1.0977", 10, 8, True),
        corrected(METHYLENE, 6, 6, True, multiplicity=3),
    ],
    "excited_nevpt2": excited_nevpt2(),
    "pbe0_dipoles": [abs(slope) * AU2DEBYE for slope in slopes],
}
Path(__file__).with_name("pyscf-corrections.json").write_text(json.dumps(reference, indent=2) + "\n")
