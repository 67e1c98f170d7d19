// The editor's theme, for what is drawn on a canvas and cannot use CSS.
import { useEffect, useState } from "preact/hooks";

/** The value of a CSS variable, such as `--vscode-editor-background` or `--series-1`. */
export function themeColor(variable: string): string {
  return getComputedStyle(document.body).getPropertyValue(variable).trim();
}

/** A number that changes with the theme: name it among an effect's dependencies to draw again. */
export function useThemeVersion(): number {
  const [version, setVersion] = useState(0);
  useEffect(() => {
    const observer = new MutationObserver(() => setVersion((previous) => previous + 1));
    observer.observe(document.documentElement, { attributeFilter: ["style"] });
    return () => observer.disconnect();
  }, []);
  return version;
}
