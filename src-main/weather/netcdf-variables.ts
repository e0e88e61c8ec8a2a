import { NetCDFReader } from 'netcdfjs';
import { InputError } from '../../src-shared/errors';
import type { NumberType } from '../../src-shared/model/band-source';
import { indicesUpTo } from '../../src-shared/numerics/statistics';
import { withByteFile } from '../raster/storage/byte-file';
import { sampleOfDataset, withHdf5File } from '../raster/storage/hdf5-file';
import { bytesPerNumber, copySamples, swapBytes } from '../raster/storage/samples';

/** A numeric variable of a netCDF file, classic or netCDF-4. */
export interface NetcdfVariable {
  name: string;
  shape: number[];
  /** Their names. A plain HDF5 file has none. */
  dimensions: (string | undefined)[];
  attributes: Partial<Record<(typeof ATTRIBUTES)[number], string>>;
  /** A block as it is stored, before any scale. It must be whole along the last dimension, unless that is the only one. */
  read(start: number[], count: number[]): Promise<Float64Array>;
}

const ATTRIBUTES = ['units', 'standard_name', 'scale_factor', 'add_offset', '_FillValue', 'missing_value'] as const;
const CLASSIC_TYPES: Record<string, NumberType> = { short: 'int16', int: 'int32', float: 'float32', double: 'float64' };
const CLASSIC_HEADER_BYTES = 2 ** 20;

export const valueCountOf = (lengths: number[]) => lengths.reduce((product, length) => product * length, 1);

function numbersIn(bytes: Uint8Array, number: NumberType): Float64Array {
  const pixelBytes = bytesPerNumber(number);
  const samples = new Float64Array(bytes.length / pixelBytes);
  const layout = { number, complex: false, littleEndian: true, pixelBytes, rowBytes: bytes.length };
  copySamples(bytes, layout, { rows: 1, cols: samples.length }, { samples, start: 0, rowLength: samples.length });
  return samples;
}

function classicHeaderOf(path: string): NetCDFReader {
  const start = withByteFile(path, (file) => file.read(0, Math.min(file.size, CLASSIC_HEADER_BYTES)));
  try {
    return new NetCDFReader(start);
  } catch (error) {
    const reason = 'its netCDF header is damaged, or is that of a file over 4 GB. Split it, or store it as netCDF-4.';
    throw new InputError(`${path}: ${reason}`, { cause: error });
  }
}

/** The library would read a whole variable into plain arrays, so it reads only the header. */
export function classicVariables(path: string): NetcdfVariable[] {
  const { variables, dimensions, recordDimension } = classicHeaderOf(path);
  return variables.flatMap(({ name, type, offset, record, ...variable }) => {
    const number = CLASSIC_TYPES[type];
    if (!number) return [];
    const width = bytesPerNumber(number);
    const shape = variable.dimensions.map((id) =>
      id === recordDimension.id ? recordDimension.length : dimensions[id].size,
    );
    const strides = shape.map((_, axis) =>
      record && axis === 0 ? (recordDimension.recordStep ?? 0) : width * valueCountOf(shape.slice(axis + 1)),
    );
    const attributes = variable.attributes as { name: string; value: unknown }[];

    async function read(start: number[], count: number[]): Promise<Float64Array> {
      // The last two dimensions lie together in the file. A lone one may be spread over the records.
      const outer = Math.max(1, shape.length - 2);
      const runBytes = width * valueCountOf(count.slice(outer));
      let positions = [start.reduce((position, index, axis) => position + index * strides[axis], offset)];
      for (const axis of indicesUpTo(Math.min(outer, shape.length))) {
        positions = positions.flatMap((from) => indicesUpTo(count[axis]).map((index) => from + index * strides[axis]));
      }
      const runs = withByteFile(path, (file) => positions.map((position) => file.read(position, runBytes)));
      const bytes = new Uint8Array(Buffer.concat(runs));
      swapBytes(bytes, width);
      return numbersIn(bytes, number);
    }
    return [
      {
        ...{ name, shape, read },
        dimensions: variable.dimensions.map((id) => dimensions[id].name),
        attributes: Object.fromEntries(attributes.map((one) => [one.name, String(one.value)])),
      },
    ];
  });
}

export const hdf5Variables = (path: string): Promise<NetcdfVariable[]> =>
  withHdf5File(path, (file) =>
    file.namesIn('/').flatMap((name) => {
      const metadata = file.metadataOf(name);
      if (!metadata?.shape) return [];
      const { shape } = metadata;
      // Coordinates are small, and may be 64-bit integers, which no raster is.
      const numbers = shape.length < 2 ? Float64Array.from(file.numbers(name)) : undefined;
      const sample = sampleOfDataset(metadata);

      async function read(start: number[], count: number[]): Promise<Float64Array> {
        if (numbers) return numbers.subarray(start[0] ?? 0, shape.length ? start[0] + count[0] : 1);
        if (!sample) throw new InputError(`${path}: ${name} holds no plain numbers.`);
        const length = valueCountOf(count) * bytesPerNumber(sample.number);
        return numbersIn(
          await withHdf5File(path, (again) => again.readBytes(name, start, count, length)),
          sample.number,
        );
      }
      return [
        {
          ...{ name, shape, read },
          dimensions: shape.map((_, axis) => (numbers ? undefined : file.coordinateOf(name, axis))),
          attributes: Object.fromEntries(ATTRIBUTES.map((key) => [key, file.attribute(name, key)])),
        },
      ];
    }),
  );
