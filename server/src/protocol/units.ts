// CODATA 2010, the values that PySCF uses, so that energies agree with it to the last digit.
export const ANGSTROM_PER_BOHR = 0.52917721092;
export const DEBYE_PER_ATOMIC_UNIT = 2.541746231;
export const EV_PER_HARTREE = 27.21138505;

/** 1 kcal/mol, in hartree. */
export const CHEMICAL_ACCURACY = 1.5936e-3;
