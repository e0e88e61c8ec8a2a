import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { Dataset, File, Group, Metadata } from 'h5wasm/node';
import type * as H5wasm from 'h5wasm/node';
import type { SampleType } from '../../../src-shared/model/band-source';
import { InputError } from '../../../src-shared/errors';
import { RASTER_LIMITS } from '../limits';
import { withByteFile } from './byte-file';
import { isNumberType } from './samples';

const TYPE_CLASS = { integer: 0, float: 1, complex: 11 };

/** Of real numbers, or of pairs of floats that are the real and the imaginary part. */
export function sampleOfDataset(metadata: Metadata): SampleType | undefined {
  if (metadata.type === TYPE_CLASS.integer) {
    const number = `${metadata.signed ? 'int' : 'uint'}${8 * metadata.size}`;
    return isNumberType(number) ? { number, complex: false } : undefined;
  }
  const members = metadata.compound_type?.members;
  const isPair = members?.length === 2 && /^r/i.test(members[0].name) && members[1].offset === metadata.size / 2;
  const complex = isPair || metadata.type === TYPE_CLASS.complex;
  const part = isPair ? members[0] : metadata;
  const number = `float${(8 * metadata.size) / (complex ? 2 : 1)}`;
  const isOfFloats = part.type === TYPE_CLASS.float || part.type === TYPE_CLASS.complex;
  return isOfFloats && isNumberType(number) ? { number, complex } : undefined;
}

/** An HDF5 file, read in place. Whatever the library throws becomes a message that names the file. */
export class Hdf5File {
  /** Changes when the file does. */
  readonly version: string;
  readonly #file: File;
  readonly #metadata = new Map<string, Metadata | undefined>();

  /** The library is megabytes of WebAssembly, so it is loaded only for a file that needs it. */
  static async open(path: string): Promise<Hdf5File> {
    const library = await import('h5wasm/node');
    const module = await library.ready;
    module.activate_throwing_error_handler();
    // MintPy compresses with LZF, which HDF5 reads only through a plug-in.
    const plugins = dirname(createRequire(import.meta.url).resolve('#hdf5-lzf'));
    if (!module.get_plugin_search_paths().includes(plugins)) module.insert_plugin_search_path(plugins, 0);
    return new Hdf5File(path, library);
  }

  private constructor(
    readonly path: string,
    private readonly library: typeof H5wasm,
  ) {
    this.version = withByteFile(path, (file) => file.version);
    this.#file = this.#guard(() => new library.File(path, 'r'));
  }

  /** The names in a group. None if there is no such group. */
  namesIn(path: string): string[] {
    const group = this.#get(path);
    return group instanceof this.library.Group ? this.#guard(() => group.keys()) : [];
  }

  metadataOf(path: string): Metadata | undefined {
    if (!this.#metadata.has(path))
      this.#metadata.set(
        path,
        this.#guard(() => this.#dataset(path)?.metadata),
      );
    return this.#metadata.get(path);
  }

  /** The numbers of a dataset's filters, and the address of its header, with which a reference to it begins. */
  storageOf(path: string): { filters: number[]; address: number } | undefined {
    return this.#guard(() => {
      const dataset = this.#dataset(path);
      if (!dataset) return undefined;
      const address = Number(Buffer.from(dataset.create_reference().ref_data).readBigUInt64LE());
      return { filters: dataset.filters.map(({ id }) => id), address };
    });
  }

  /** The name of the coordinate along one axis of a dataset, as netCDF-4 ties them. */
  coordinateOf(path: string, axis: number): string | undefined {
    return this.#guard(() => this.#dataset(path)?.get_attached_scales(axis)[0]?.split('/').at(-1));
  }

  /** Of a small dataset; or, of one with three dimensions, the plane at `level`. */
  numbers(path: string, level?: number): number[] {
    const value = this.#value(path, level);
    if (typeof value === 'number' || typeof value === 'bigint') return [Number(value)];
    if (!ArrayBuffer.isView(value)) return [];
    // A cube of geometry has a million values, and `Array.from` is ten times slower.
    const stored = value as ArrayLike<number | bigint>;
    const numbers = new Array<number>(stored.length);
    for (let at = 0; at < stored.length; at++) numbers[at] = Number(stored[at]);
    return numbers;
  }

  text(path: string): string | undefined {
    const value = this.#value(path);
    return typeof value === 'string' ? value : undefined;
  }

  /** Products write these as booleans, as numbers and as the words True and False. */
  flag(path: string): boolean | undefined {
    const value = String(this.#value(path)).toLowerCase();
    return /^(true|1)$/.test(value) || (/^(false|0)$/.test(value) ? false : undefined);
  }

  /** Of a small dataset of texts, row by row. */
  texts(path: string): string[] {
    return [this.#value(path)].flat().filter((value) => typeof value === 'string');
  }

  /** Of a dataset or a group. */
  attribute(path: string, name: string): string | undefined {
    return this.#guard(() => (this.#get(path) as Dataset | Group | undefined)?.attrs?.[name]?.value?.toString());
  }

  /** A rectangle of a dataset in this machine's byte order. The library's own `slice` would make an array of each complex sample. */
  readBytes(path: string, start: number[], count: number[], byteLength: number): Uint8Array {
    const { Module } = this.library;
    const pointer = Module._malloc(byteLength);
    if (pointer === 0) throw new InputError(`${this.path}: its chunks are too large to read.`);
    try {
      const [counts, starts, steps] = [count, start, count.map(() => 1)].map((values) => values.map(BigInt));
      this.#guard(() => Module.get_dataset_data(this.#file.file_id, path, counts, starts, steps, BigInt(pointer)));
      return Module.HEAPU8.slice(pointer, pointer + byteLength);
    } finally {
      Module._free(pointer);
    }
  }

  close(): void {
    this.#guard(() => this.#file.close());
  }

  #value(path: string, level?: number) {
    return this.#guard(() => {
      const dataset = this.#dataset(path);
      const shape = dataset?.shape;
      if (!dataset || !shape || (level !== undefined && (shape.length !== 3 || level >= shape[0]))) return undefined;
      const count = shape.slice(level === undefined ? 0 : 1).reduce((product, length) => product * length, 1);
      if (count * dataset.metadata.size > RASTER_LIMITS.headerBytes)
        throw new InputError(`${this.path}: ${path} is too large.`);
      return level === undefined ? dataset.value : dataset.slice([[level, level + 1]]);
    });
  }

  #dataset(path: string): Dataset | undefined {
    const found = this.#get(path);
    return found instanceof this.library.Dataset ? found : undefined;
  }

  /** Step by step, because the library throws on a path whose group is missing. */
  #get(path: string): unknown {
    return this.#guard(() =>
      path
        .split('/')
        .filter(Boolean)
        .reduce<unknown>(
          (at, name) =>
            at instanceof this.library.Group && (at as Group).keys().includes(name) ? at.get(name) : undefined,
          this.#file,
        ),
    );
  }

  #guard<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      if (error instanceof InputError) throw error;
      const report = String((error as Error).message ?? error);
      if (/truncated file/.test(report)) throw new InputError(`${this.path}: the file is truncated.`);
      if (/signature not found/.test(report)) throw new InputError(`${this.path}: it is not an HDF5 file.`);
      if (/required filter/.test(report))
        throw new InputError(`${this.path}: its HDF5 compression cannot be read. Store it with gzip, LZF or none.`);
      throw new InputError(`${this.path}: its HDF5 data is damaged.`, { cause: error });
    }
  }
}

export async function withHdf5File<Result>(
  path: string,
  use: (file: Hdf5File) => Result | Promise<Result>,
): Promise<Result> {
  const file = await Hdf5File.open(path);
  try {
    return await use(file);
  } finally {
    file.close();
  }
}
