import { base64Bytes } from './base64';

export interface WasmMemory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}

/** The two constructors that are needed, since the stages are compiled without the DOM's types. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

const compiled = new Map<string, object>();

/** A fresh instance of a module that the build wrote as Base64. */
export function instantiate<Exports>(base64: string): Exports {
  if (!compiled.has(base64)) compiled.set(base64, new WebAssembly.Module(base64Bytes(base64)!));
  return new WebAssembly.Instance(compiled.get(base64)!).exports as Exports;
}
