/** The class in Go's wasm_exec.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  exit: (code: number) => void;
  _resume: () => void;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** The functions that the scripts and app/browser give each other. */
declare var batchscope: Record<string, Function>;
