// What a CASCI calculation will cost, known before it starts.

export function binomial(n: number, k: number): number {
  if (k < 0 || k > n) return 0;
  let count = 1;
  for (let i = 1; i <= Math.min(k, n - k); i++) count = (count * (n - i + 1)) / i;
  return Math.round(count);
}

/** The strings within two replacements of a string, itself included. */
export function sameSpinPartners(orbitals: number, electrons: number): number {
  const holes = orbitals - electrons;
  return 1 + electrons * holes + binomial(electrons, 2) * binomial(holes, 2);
}
