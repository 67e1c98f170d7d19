// A view's line to the extension, and the state that outlives a window reload.
import { type ComponentChild, render } from "preact";
import { type Dispatch, type StateUpdater, useEffect, useState } from "preact/hooks";
import { type Envelope, type SavedState, STATE_FORMAT } from "./envelope";
import "@vscode/codicons/dist/codicon.css";
import "./theme.css";

declare function acquireVsCodeApi(): {
  postMessage(envelope: Envelope<unknown>): void;
  getState(): SavedState | undefined;
  setState(state: SavedState): void;
};

const api = acquireVsCodeApi();
const root = document.getElementById("view")!;
const state: SavedState = {
  format: STATE_FORMAT,
  workflow: decodeURIComponent(root.dataset.workflow!),
  values: api.getState()?.values ?? {},
};
api.setState(state);

export interface Host<ToView, FromView> {
  post: (message: FromView) => void;
  /** Returns the way to stop listening. The first listener tells the extension that the page is ready. */
  listen: (listener: (message: ToView) => void) => () => void;
}

/** Call once for each view, with the types of its messages. */
export function connect<ToView, FromView>(): Host<ToView, FromView> {
  let ready = false;
  return {
    post: (message) => api.postMessage({ kind: "message", message }),
    listen(listener) {
      const receive = (event: MessageEvent<ToView>): void => listener(event.data);
      window.addEventListener("message", receive);
      if (!ready) api.postMessage({ kind: "ready" });
      ready = true;
      return () => window.removeEventListener("message", receive);
    },
  };
}

export function mount(view: ComponentChild): void {
  render(view, root);
}

export function savedValue<T>(key: string): T | undefined {
  return state.values[key] as T | undefined;
}

/** Keeps a JSON value for as long as the panel is open, through window reloads. */
export function saveValue(key: string, value: unknown): void {
  state.values[key] = value;
  api.setState(state);
}

/** `useState` that comes back after a window reload. */
export function useSavedState<T>(key: string, initial: T): [T, Dispatch<StateUpdater<T>>] {
  const pair = useState<T>(savedValue<T>(key) ?? initial);
  useEffect(() => saveValue(key, pair[0]), [key, pair[0]]);
  return pair;
}
