// Numbers as messages and hints write them.

export function formatBytes(bytes: number): string {
  const units = ["B", "kB", "MB", "GB", "TB", "PB"];
  const power = Math.max(0, Math.floor(Math.log10(bytes) / 3));
  if (power >= units.length) return `${bytes.toExponential(1)} B`;
  return `${Number((bytes / 1000 ** power).toPrecision(2))} ${units[power]}`;
}

export function formatCount(count: number): string {
  return count < 1e12 ? String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ",") : count.toExponential(1);
}

/** "1 orbital", "1,200 orbitals". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}
