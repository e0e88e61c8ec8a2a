import { LANES, withSimdNow, type Simd } from './simd';

// A twin is a plain loop with a kernel of the same name and parameters in src-wasm: arrays first, then numbers. Where
// the thread has the kernels, the arrays are copied through their memory as floats. A copy takes a tenth of a loop's time.

/** What a twin does with each of its arrays. A table is read whole, however the others are cut. */
type Role = 'reads' | 'fills' | 'changes' | 'table';

type Items = Float32Array | Uint8Array | Int8Array;
type Plain = (...parameters: never[]) => unknown;

/** Shorter arrays are not worth the call. */
const FEWEST_ITEMS = 64;
/** Of arrays that are needed whole. The kernels' memory never shrinks. */
const MOST_WHOLE_ITEMS = 2 ** 23;
/** A piece of all the arrays stays in the processor's cache, and each copy is long enough to pay. */
const PIECE = { items: 2 ** 16, leastCells: 2 ** 10, mostCells: 2 ** 13 };
/** Kernels may read and write this far past an array's end. */
const SLACK = 4 * LANES;
/** A kernel's last parameter is the start of free memory, of this many times its arrays' size. */
const FREE_SHARE = 3;

/** One call's arrays, and their places in the kernels' memory. */
class Staging {
  readonly #room: Float32Array;
  readonly #starts: number[] = [];
  /** The kernel's first parameters, and its last. */
  readonly addresses: number[] = [];
  readonly free: number;

  constructor(
    simd: Simd,
    readonly arrays: Items[],
    lengths: number[],
  ) {
    let end = SLACK;
    for (let index = 0; index < arrays.length; index++) {
      // V8 copies shared memory byte by byte unless both ends are aligned alike.
      this.#starts.push(end + ((arrays[index].byteOffset >> 2) & 1));
      end += LANES * Math.ceil(lengths[index] / LANES) + SLACK;
    }
    this.#room = simd.room((1 + FREE_SHARE) * end + PIECE.items);
    for (const start of this.#starts) this.addresses.push(this.#room.byteOffset + 4 * start);
    this.free = this.#room.byteOffset + 4 * end;
  }

  /** Pads with 0 to a whole vector. */
  copyIn(index: number, from: number, to: number, count: number): void {
    const start = this.#starts[index] + to;
    this.#room.set(this.arrays[index].subarray(from, from + count), start);
    if (count % LANES > 0) this.#room.fill(0, start + count, start + count + LANES);
  }

  copyOut(index: number, to: number, from: number, count: number): void {
    const start = this.#starts[index] + from;
    this.arrays[index].set(this.#room.subarray(start, start + count), to);
  }
}

function runWhole(simd: Simd, kernel: string, roles: Role[], arrays: Items[], numbers: number[]): number | undefined {
  const lengths = arrays.map(({ length }) => length);
  const staging = new Staging(simd, arrays, lengths);
  roles.forEach((role, index) => role !== 'fills' && staging.copyIn(index, 0, 0, lengths[index]));
  const result = simd.call(kernel, staging.addresses.concat(numbers, staging.free));
  roles.forEach(
    (role, index) => (role === 'fills' || role === 'changes') && staging.copyOut(index, 0, 0, lengths[index]),
  );
  return result;
}

/** How arrays of planes are cut: the cells of a plane and of a piece, and the distance between planes in the kernels' memory. */
interface Pieces {
  planeCounts: number[];
  size: number;
  piece: number;
  stride: number;
}

function piecesOf(planeCounts: number[], size: number): Pieces {
  const wanted = Math.floor(PIECE.items / planeCounts.reduce((total, count) => total + count) / LANES) * LANES;
  const piece = Math.min(size, Math.max(PIECE.leastCells, Math.min(PIECE.mostCells, wanted)));
  return { planeCounts, size, piece, stride: LANES * Math.ceil(piece / LANES) + SLACK + (size & 1) };
}

function copyPiece(staging: Staging, roles: Role[], pieces: Pieces, first: number, isIn: boolean): void {
  const { planeCounts, size, piece, stride } = pieces;
  const count = Math.min(piece, size - first);
  for (let index = 0; index < roles.length; index++) {
    if (roles[index] === (isIn ? 'fills' : 'reads')) continue;
    for (let plane = 0; plane < planeCounts[index]; plane++) {
      if (isIn) staging.copyIn(index, plane * size + first, plane * stride, count);
      else staging.copyOut(index, plane * size + first, plane * stride, count);
    }
  }
}

/** The kernel gets the bytes in use of each plane's piece, and the bytes from one plane to the next, before the numbers. */
function runInPieces(simd: Simd, kernel: string, roles: Role[], arrays: Items[], pieces: Pieces, numbers: number[]) {
  const { planeCounts, size, piece, stride } = pieces;
  const lengths = arrays.map(({ length }, index) => stride * planeCounts[index] || length);
  const staging = new Staging(simd, arrays, lengths);
  roles.forEach((role, index) => role === 'table' && staging.copyIn(index, 0, 0, lengths[index]));
  const parameters = staging.addresses.concat(0, 4 * stride, numbers, staging.free);
  let total = 0;
  for (let first = 0; first < size; first += piece) {
    copyPiece(staging, roles, pieces, first, true);
    parameters[arrays.length] = 4 * Math.min(piece, size - first);
    total += simd.call(kernel, parameters) ?? 0;
    copyPiece(staging, roles, pieces, first, false);
  }
  return total;
}

type Cutting = 'items' | 'cells' | 'whole';

/** Every twin that has been loaded, for their test. */
export const TWINS = new Map<string, Plain>();

function twin<Loop extends Plain>(cutting: Cutting, name: string, roles: Role[], plain: Loop): Loop {
  function run(...parameters: (Items | number)[]): unknown {
    const runPlainly = () => plain(...(parameters as never[]));
    const { length } = parameters[0] as Items;
    if (length < FEWEST_ITEMS) return runPlainly();
    return withSimdNow((simd) => {
      if (!simd) return runPlainly();
      const [arrays, numbers] = [
        parameters.slice(0, roles.length) as Items[],
        parameters.slice(roles.length) as number[],
      ];
      if (cutting === 'whole') {
        const fits = arrays.reduce((total, array) => total + array.length, 0) <= MOST_WHOLE_ITEMS;
        return fits ? runWhole(simd, name, roles, arrays, numbers) : runPlainly();
      }
      const [size, ...rest] = cutting === 'cells' ? numbers : [length, ...numbers];
      const planeCounts = arrays.map((array, index) =>
        roles[index] === 'table' ? 0 : cutting === 'cells' ? array.length / size : 1,
      );
      return runInPieces(simd, name, roles, arrays, piecesOf(planeCounts, size), rest);
    });
  }
  TWINS.set(name, run);
  return run as Plain as Loop;
}

/** For a loop over the items of its first array and as many of the others. What it returns is a sum, to which 0s add nothing. */
export const itemTwin = <Loop extends Plain>(name: string, roles: Role[], plain: Loop): Loop =>
  twin('items', name, roles, plain);

/** The same for arrays of planes whose cells do not mix. The first number is the cells in a plane. */
export const cellTwin = <Loop extends Plain>(name: string, roles: Role[], plain: Loop): Loop =>
  twin('cells', name, roles, plain);

/** For a loop that needs its arrays whole. */
export const wholeTwin = <Loop extends Plain>(name: string, roles: Role[], plain: Loop): Loop =>
  twin('whole', name, roles, plain);
