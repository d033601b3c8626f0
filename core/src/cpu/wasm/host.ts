/** Declares the WebAssembly API that is used, since the core is built without the DOM's types. */

export interface WasmMemory {
  readonly buffer: ArrayBuffer;
}

export type WasmFunction = (argument: number) => number;

export interface WasmTable {
  set(index: number, value: WasmFunction | null): void;
}

export interface Imports {
  readonly memory: WasmMemory;
  readonly table?: WasmTable;
  readonly fpu?: ((command: number) => void) | undefined;
}

declare const WebAssembly: {
  Memory: new (limits: { initial: number; maximum: number }) => WasmMemory;
  Table: new (limits: { element: 'anyfunc'; initial: number }) => WasmTable;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: { cpu: Imports }) => { exports: { run: WasmFunction } };
};

const WASM_PAGE_SIZE = 1 << 16;

export function newMemory(bytes: number): WasmMemory {
  const pages = Math.ceil(bytes / WASM_PAGE_SIZE);
  return new WebAssembly.Memory({ initial: pages, maximum: pages });
}

export function newTable(initial: number): WasmTable {
  return new WebAssembly.Table({ element: 'anyfunc', initial });
}

/** Returns the module's one function. */
export function instantiate(bytes: Uint8Array, imports: Imports): WasmFunction {
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { cpu: imports }).exports.run;
}
