export { buildRows, multiplyRows } from "./matrices";
export { searchClass, tableBytes } from "./perturbation";
