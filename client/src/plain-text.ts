/** The status bar and quick picks would draw `$(name)` in a user's text as an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll("$(", "\\$(");
}
