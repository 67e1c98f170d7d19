/** `-1.13727017 Ha`, or `-1.1369 ± 0.0012 Ha` with the two digits that the error leaves meaningful. */
export function formatEnergy(value: number, error = 0): string {
  if (error < 1e-8) return `${value.toFixed(8)} Ha`;
  const decimals = Math.min(8, Math.max(1, 1 - Math.floor(Math.log10(error))));
  return `${value.toFixed(decimals)} ± ${error.toFixed(decimals)} Ha`;
}
