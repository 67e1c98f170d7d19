export { buildRows, multiplyRows } from "./matrices";
export { tableBytes } from "./outside";
export { searchClass } from "./perturbation";
