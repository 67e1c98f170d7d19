export { packingBytes, sumOneBody, sumTwoBody } from "./densities";
export { applyOppositeSpin, fillDiagonal } from "./opposite-spin";
export { applySameSpin, buildSameSpin } from "./same-spin";
export { addTranspose, applySpin } from "./spin";
