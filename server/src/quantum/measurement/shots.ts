import { range } from "../../numerics/matrix";

/** With fewer, a group has no variance to give an error bar. */
export const LEAST_SHOTS = 2;

/** Every group gets this many where the total allows, so that its rare outcomes can show. */
const SAFE_SHOTS = 20;

/**
 * Whole numbers that add up to `total`, in proportion to the groups' standard deviations. That makes the variance
 * Σ σ² / shots of their sum least: (Σ σ)² / total.
 */
export function splitShots(deviations: readonly number[], total: number): number[] {
  const floor = Math.min(SAFE_SHOTS, Math.max(LEAST_SHOTS, Math.floor(total / deviations.length / 4)));
  const shots = deviations.map(() => floor);
  let spare = total;
  let remaining = deviations.reduce((sum, deviation) => sum + deviation, 0);
  const ascending = range(0, deviations.length).sort((a, b) => deviations[a] - deviations[b]);
  ascending.forEach((group, served) => {
    const waiting = ascending.length - served;
    const share = waiting > 1 && remaining > 0 ? deviations[group] / remaining : 1 / waiting;
    shots[group] = Math.min(Math.max(floor, Math.round(share * spare)), spare - floor * (waiting - 1));
    spare -= shots[group];
    remaining -= deviations[group];
  });
  return shots;
}
