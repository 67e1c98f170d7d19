// Whole workflows for an empty file, and the ways to give a molecule.

const WATER_ROWS = "${2:O  0   0        0.1173\n    H  0   0.7572  -0.4692\n    H  0  -0.7572  -0.4692}";
const WATER = `molecule \${1:water} {\n  atoms {\n    ${WATER_ROWS}\n  }\n}`;

export interface Starter {
  readonly label: string;
  readonly summary: string;
  readonly snippet: string;
  readonly leadsOn?: boolean;
}

export const WORKFLOWS: readonly Starter[] = [
  {
    label: "workflow: molecule to circuit",
    summary: "VQE in an active space, checked against CASCI.",
    snippet: `${WATER}\nbasis \${3:STO-3G}\nactive_space cas { electrons = \${4:4}, orbitals = \${5:4} }\nmapping \${6:jordan_wigner}\nansatz \${7:uccsd}\n`,
  },
  {
    label: "workflow: Hartree-Fock energy",
    summary: "A molecule and a basis set.",
    snippet: `${WATER}\nbasis \${3:cc-pVDZ}\n`,
  },
  {
    label: "workflow: bond scan",
    summary: "A dissociation curve by VQE.",
    snippet:
      "scan r = ${1:0.5} to ${2:2.5} step ${3:0.25}\n\nmolecule {\n  atoms {\n    ${4:H}  0  0  0\n    ${5:H}  0  0  r\n  }\n}\n" +
      "basis ${6:STO-3G}\nansatz uccsd\n",
  },
];

/** By the setting that each uses. */
export const MOLECULES: Readonly<Record<string, Starter>> = {
  atoms: {
    label: "molecule from coordinates",
    summary: "Rows of element, x, y and z, as in an XYZ file.",
    snippet: WATER,
  },
  smiles: {
    label: "molecule from SMILES",
    summary: "A force-field guess at the geometry.",
    snippet: 'molecule { smiles = "${1:O}" }',
  },
  file: {
    label: "molecule from a file",
    summary: "XYZ, MOL, PDB and others.",
    snippet: 'molecule { file = "$1" }',
    leadsOn: true,
  },
  zmatrix: {
    label: "molecule from a Z-matrix",
    summary: "Distances, angles and dihedrals.",
    snippet: "molecule ${1:water} {\n  zmatrix {\n    ${2:O\n    H  1  0.96\n    H  1  0.96  2  104.5}\n  }\n}",
  },
  build: {
    label: "molecule from a builder",
    summary: "A chain, ring or rectangle.",
    snippet: "molecule { build = $1 }",
    leadsOn: true,
  },
};
