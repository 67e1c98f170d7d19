// Pople's sets with any polarisation, such as 6-311+G(2df,2p), from the shells of those in the library.

/** The shells of one angular momentum in a set. */
type Part = readonly [set: string, angularMomentum: number];

export interface PopleRecipe {
  readonly name: string;
  /** The set without polarisation. */
  readonly base: string;
  /** Added to lithium and beyond. */
  readonly heavy: readonly Part[];
  /** Added to hydrogen and helium. */
  readonly light: readonly Part[];
}

const LARGEST = "6-31G(3df,3pd)";

/**
 * `key` is a name in lower case without its hyphen. Both families share the multiple and the higher polarisation
 * shells (Frisch, Pople and Binkley, J. Chem. Phys. 1984, 80, 3265).
 */
export function popleRecipe(key: string): PopleRecipe | undefined {
  const match = /^6(311?)(\+{0,2})g\(([23]?)d(f?)(?:,?([23]?)(p)(d?))?\)$/.exec(key);
  if (!match) return undefined;
  const [, valence, diffuse, ds, f, ps = "", p = "", d = ""] = match;
  const single = `6-${valence}G**`;
  const heavy: Part[] = [[{ 2: "6-31G(2df,p)", 3: LARGEST }[ds] ?? single, 2]];
  const light: Part[] = p ? [[{ 2: "6-311G(2df,2pd)", 3: LARGEST }[ps] ?? single, 1]] : [];
  if (f) heavy.push([LARGEST, 3]);
  if (d) light.push([LARGEST, 2]);
  const base = `6-${valence}${diffuse}G`;
  return { name: `${base}(${ds}d${f}${p && `,${ps}p${d}`})`, base, heavy, light };
}
