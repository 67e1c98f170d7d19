import type { ActiveSpaceProduct } from "./active-space/product";
import type { AlgorithmProduct } from "./algorithm/product";
import type { AnsatzProduct } from "./ansatz/product";
import type { BackendProduct } from "./backend/product";
import type { BasisSet } from "../chemistry/basis/basis-set";
import type { Molecule } from "../chemistry/geometry/molecule";
import type { Hamiltonian } from "../chemistry/hamiltonian";
import type { OrbitalSet } from "../chemistry/orbital-set";
import type { ClassicalProduct } from "./classical/product";
import type { CompileProduct } from "./compile/product";
import type { Surrounding } from "./environment/product";
import type { FragmentsProduct } from "./fragments/product";
import type { MappingProduct } from "./mapping/product";
import type { MitigationProduct } from "./mitigation/product";
import type { ScfProduct } from "./scf/product";

/**
 * What each stage hands on: plain immutable data that can be stored. Objects, arrays, typed arrays and bigints,
 * with no classes, functions, maps, or views of the kernels' memory.
 */
export interface Products {
  molecule: Molecule;
  basis: BasisSet;
  hamiltonian: Hamiltonian;
  environment: readonly Surrounding[];
  scf: ScfProduct;
  orbitals: OrbitalSet;
  fragments: FragmentsProduct;
  active_space: ActiveSpaceProduct;
  classical: ClassicalProduct;
  mapping: MappingProduct;
  ansatz: AnsatzProduct;
  algorithm: AlgorithmProduct;
  compile: CompileProduct;
  backend: BackendProduct;
  mitigation: MitigationProduct;
  export: readonly { readonly format: string; readonly path: string }[];
}
