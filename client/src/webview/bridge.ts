import type { FromWebview, SavedState, ToWebview, WebviewRequests } from '../preview/messages';

declare function acquireVsCodeApi(): {
  postMessage(message: FromWebview): void;
  getState(): SavedState | undefined;
  setState(state: SavedState): void;
};

const editor = acquireVsCodeApi();
const waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
let lastId = 0;
let state = editor.getState() ?? {};

export function savedState(): SavedState {
  return state;
}

export function saveState(change: SavedState): void {
  state = { ...state, ...change };
  editor.setState(state);
}

export type Ask = keyof WebviewRequests;
export type Question<M extends Ask> = Parameters<WebviewRequests[M]>[0];
export type Answer<M extends Ask> = ReturnType<WebviewRequests[M]>;

/** Once `signal` aborts, the work is cancelled and the promise never settles. */
export function request<M extends Ask>(method: M, params: Question<M>, signal?: AbortSignal): Promise<Answer<M>> {
  const id = ++lastId;
  signal?.addEventListener('abort', () => {
    if (waiting.delete(id)) editor.postMessage({ kind: 'cancel', id });
  });
  return new Promise((resolve, reject) => {
    waiting.set(id, { resolve, reject });
    editor.postMessage({ kind: 'request', id, method, params });
  });
}

/** Tells the panel that the page is ready, and hands on all that it sends unasked. */
export function connect(listener: (message: Exclude<ToWebview, { kind: 'response' }>) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
    if (data.kind !== 'response') return listener(data);
    const promise = waiting.get(data.id);
    waiting.delete(data.id);
    if (data.error === undefined) promise?.resolve(data.result);
    else promise?.reject(new Error(data.error));
  });
  editor.postMessage({ kind: 'ready', choices: state.choices });
}
