/** The exports of src-wasm/, but for those that twins call. Arrays are given by their place in `memory`, in bytes. */
export interface SimdKernels {
  memory: { buffer: ArrayBuffer };
  spreadDown(screens: number, taps: number, lines: number, ...sizes: number[]): void;
  takePatch(settings: number): void;
  coherence(re: number, im: number, into: number, dayBytes: number, dayCount: number): void;
  sumPatch(re: number, im: number, sums: number, free: number, ...sizes: number[]): number;
  measurePatch(re: number, im: number, qualities: number, moments: number, free: number, ...sizes: number[]): void;
  weighPixels(
    re: number,
    im: number,
    steps: number,
    echoes: number,
    totals: number,
    free: number,
    ...rest: number[]
  ): void;
  solve(settings: number, weights: number, values: number, x: number, free: number, rows: number, cols: number): void;
  tidySamples(words: number, bytes: number, stride: number, nodataBits: number, signBits: number): void;
  gatherSamples(corner: number, samples: number, counts: number, powers: number, ...sizes: number[]): void;
  findPixelScales(samples: number, factors: number, scales: number, dayBytes: number, dayCount: number): number;
  scaleSamples(samples: number, dayScales: number, pixelScales: number, powers: number, ...sizes: number[]): void;
  sumPairProducts(samples: number, ends: number, into: number, dayBytes: number, pairCount: number): void;
  sumProducts(samples: number, into: number, dayBytes: number, dayCount: number): void;
}

declare const WebAssembly: {
  validate(bytes: Uint8Array): boolean;
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => object;
  Instance: new (module: object, imports: object) => { exports: SimdKernels };
};

const PAGE_BYTES = 2 ** 16;
/** Pages that are never touched cost nothing. */
const FIRST_BYTES = 2 ** 25;
export const LANES = 4;

function instantiate(module: object, bytes: number): SimdKernels {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  return new WebAssembly.Instance(module, { env: { memory } }).exports;
}

/** One instance of the kernels, with its memory. */
export class Simd {
  kernels: SimdKernels;

  constructor(readonly module: object) {
    this.kernels = instantiate(module, FIRST_BYTES);
  }

  /** Calls a kernel by its name. */
  call(name: string, parameters: number[]): number | undefined {
    return Reflect.apply(Reflect.get(this.kernels, name), undefined, parameters);
  }

  /** An array in the kernels' memory, holding anything. Those of an earlier call are void. */
  room(length: number): Float32Array {
    // The first page is left to the module's own constants.
    const end = PAGE_BYTES + 4 * length;
    // Growing would detach the buffer, after which V8 checks for that at every use of any typed array in the thread.
    if (end > this.kernels.memory.buffer.byteLength) this.kernels = instantiate(this.module, 1.25 * end);
    return new Float32Array(this.kernels.memory.buffer, PAGE_BYTES, length);
  }

  /** The same room, cut into arrays of these lengths. */
  layOut<Name extends string>(lengths: Record<Name, number>): Record<Name, Float32Array> {
    let end = 0;
    const places = Object.entries<number>(lengths).map(([name, length]) => {
      const start = end;
      end += LANES * Math.ceil(length / LANES);
      return { name, start, length };
    });
    const room = this.room(end);
    return Object.fromEntries(
      places.map(({ name, start, length }) => [name, room.subarray(start, start + length)]),
    ) as Record<Name, Float32Array>;
  }
}

let compiled: object | undefined;
let instances: Simd[] = [];
let idle: Simd[] = [];

/** Lets this thread use the kernels, if its processor can. Without bytes it goes back to the plain versions. */
export function enableSimd(bytes?: Uint8Array): void {
  compiled = bytes && WebAssembly.validate(bytes) ? new WebAssembly.Module(bytes) : undefined;
  instances = [];
  idle = [];
}

/** The instance in whose memory an array lies, if any. */
export const simdOwning = ({ buffer }: Float32Array): Simd | undefined =>
  instances.find(({ kernels }) => kernels.memory.buffer === buffer);

function borrow(): Simd | undefined {
  if (!compiled || idle.length > 0) return idle.pop();
  const simd = new Simd(compiled);
  instances.push(simd);
  return simd;
}

/** Lends an instance for as long as `work` takes; none where the kernels are not enabled. */
export async function withSimd<Result>(work: (simd?: Simd) => Promise<Result>): Promise<Result> {
  const simd = borrow();
  try {
    return await work(simd);
  } finally {
    if (simd) idle.push(simd);
  }
}

/** The same for work that never waits. */
export function withSimdNow<Result>(work: (simd?: Simd) => Result): Result {
  const simd = borrow();
  try {
    return work(simd);
  } finally {
    if (simd) idle.push(simd);
  }
}
