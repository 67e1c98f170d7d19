// What passes between any view and the extension, around each view's own messages.

export type Envelope<Message> = { kind: "ready" } | { kind: "message"; message: Message };

export const STATE_FORMAT = 1;

/** What VS Code keeps of a view across a window reload. */
export interface SavedState {
  format: typeof STATE_FORMAT;
  workflow: string;
  values: Record<string, unknown>;
}
