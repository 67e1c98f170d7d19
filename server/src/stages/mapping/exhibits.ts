import type { Exhibit } from "../../protocol/exhibits";
import { encodeDeterminant, wireNames } from "../../quantum/mappings/encoding";
import { bitCount, hasBit } from "../../quantum/pauli/bits";
import { formatPauli } from "../../quantum/pauli/pauli-string";
import { counted, formatCount } from "../../support/quantities";
import type { MappingProduct } from "./product";

const PLOTTED_TERMS = 12;

function termTable({ terms, constant, largestTerms }: MappingProduct): Exhibit {
  const listed = largestTerms.length + 1;
  return {
    kind: "table",
    title: "Hamiltonian terms",
    note:
      (listed < terms ? `The ${formatCount(listed)} largest of ${counted(terms, "term")}. ` : "Largest first. ") +
      "The identity carries the core energy.",
    folded: true,
    columns: [
      { heading: "Pauli string", monospace: true },
      { heading: "Coefficient", unit: "Ha", decimals: 8 },
      { heading: "Qubits", decimals: 0 },
    ],
    rows: [
      ["I", constant, 0],
      ...largestTerms.map(({ pauli, coefficient }) => [formatPauli(pauli), coefficient, bitCount(pauli.x | pauli.z)]),
    ],
  };
}

function largestTermsTable({ largestTerms }: MappingProduct): Exhibit {
  return {
    kind: "table",
    title: "Largest terms",
    columns: [
      { heading: "Pauli string", monospace: true },
      { heading: "Coefficient", unit: "Ha", decimals: 6, bars: true },
    ],
    rows: largestTerms.slice(0, PLOTTED_TERMS).map(({ pauli, coefficient }) => [formatPauli(pauli), coefficient]),
  };
}

function qubitTable({ encoding, orbitalNumbers }: MappingProduct): Exhibit {
  const { state } = encodeDeterminant(encoding, encoding.reference);
  return {
    kind: "table",
    title: "Qubits",
    note: "A qubit holds the occupation of one spin orbital, or the parity (⊕) of several.",
    folded: true,
    columns: [{ heading: "Qubit", decimals: 0 }, { heading: "Holds" }, { heading: "In the reference", decimals: 0 }],
    rows: wireNames(encoding, orbitalNumbers).map((name, qubit) => [qubit, name, Number(hasBit(state, qubit))]),
  };
}

export function mappingExhibits(product: MappingProduct): Exhibit[] {
  const facts = [
    { label: "Qubits", value: product.qubits, decimals: 0 },
    { label: "Removed by symmetry", value: product.encoding.tapered.length, decimals: 0 },
    { label: "Terms", value: product.terms, decimals: 0 },
    { label: "One-norm", value: product.oneNorm, unit: "Ha", decimals: 4 },
  ];
  return [
    { kind: "facts", title: "Qubit Hamiltonian", facts },
    largestTermsTable(product),
    termTable(product),
    qubitTable(product),
  ];
}
