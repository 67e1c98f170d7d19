// Numbers as the views show them. What is copied or saved keeps every digit.

/** With a true minus sign. Without `decimals`, a whole number in full and any other to six figures. */
export function formatNumber(value: number, decimals?: number): string {
  let text: string;
  if (decimals === 0 && !Number.isInteger(value) && Number.isFinite(value)) return formatNumber(Math.round(value));
  if (decimals) text = value.toFixed(decimals);
  else if (Number.isSafeInteger(value)) text = Math.abs(value) < 10_000 ? String(value) : value.toLocaleString("en-US");
  else if (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e9) text = value.toExponential(2);
  else text = String(Number(value.toPrecision(Math.abs(value) < 1e6 ? 6 : 9)));
  return (Number(text) === 0 ? text.replace("-", "") : text).replaceAll("-", "−");
}

export function formatSigned(value: number, decimals?: number): string {
  const text = formatNumber(value, decimals);
  return value > 0 && Number(text) !== 0 ? `+${text}` : text;
}

export function formatDuration(seconds: number): string {
  if (seconds < 0.9995) return `${Math.round(1000 * seconds)} ms`;
  if (seconds < 59.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes} min ${whole % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** `1 gate`, `12,000 gates`. */
export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}
