import { InputError } from '../../src-shared/errors';
import { indicesUpTo } from '../../src-shared/numerics/statistics';
import { HOUR_MS, STANDARD_GRAVITY, type LevelField, type Quantity, type RowRange } from './level-field';
import { valueCountOf, type NetcdfVariable } from './netcdf-variables';

/** The Climate Data Store's names since 2024, those before, and those that CDO and cfgrib give. */
const AXES = {
  time: ['valid_time', 'time'],
  level: ['pressure_level', 'level', 'isobaricinhpa', 'plev', 'lev'],
  latitude: ['latitude', 'lat'],
  longitude: ['longitude', 'lon'],
};

/** By short name, then by the CF conventions' standard name. */
const QUANTITIES: Record<string, Quantity> = {
  ...{ z: 'geopotential', gh: 'geopotential', t: 'temperature', q: 'specificHumidity', r: 'relativeHumidity' },
  ...{ geopotential: 'geopotential', geopotential_height: 'geopotential', air_temperature: 'temperature' },
  ...{ specific_humidity: 'specificHumidity', relative_humidity: 'relativeHumidity' },
};

const PASCALS: Record<string, number> = { hpa: 100, millibars: 100, millibar: 100, mbar: 100, mb: 100, pa: 1 };
const UNITS_MS: Record<string, number> = { second: 1000, minute: HOUR_MS / 60, hour: HOUR_MS, day: 24 * HOUR_MS };

const wholeOf = async ({ shape, read }: NetcdfVariable) => [
  ...(await read(
    shape.map(() => 0),
    shape,
  )),
];

async function timesMsOf(path: string, time: NetcdfVariable): Promise<number[]> {
  const { units = '' } = time.attributes;
  const [, unit, ...parts] = /^(\w+?)s? since (\d+)-(\d+)-(\d+)(?:[T ](\d+):(\d+)(?::(\d+))?)?/.exec(units) ?? [];
  if (!UNITS_MS[unit]) throw new InputError(`${path}: the unit of its times, "${units}", is not understood.`);
  const [year, month, ...rest] = parts.map((part) => Number(part ?? 0));
  const epochMs = Date.UTC(year, month - 1, ...rest);
  return (await wholeOf(time)).map((value) => 1000 * Math.round((epochMs + value * UNITS_MS[unit]) / 1000));
}

/** Stored numbers to values in the quantity's unit. */
function unpacker({ attributes }: NetcdfVariable): (stored: number) => number {
  const { scale_factor = 1, add_offset = 0, _FillValue, missing_value, units = '' } = attributes;
  const [scale, offset, fill, missing] = [scale_factor, add_offset, _FillValue, missing_value].map(Number);
  const factor = /^(gp)?m$/.test(units) ? STANDARD_GRAVITY : 1;
  return (stored) => (stored === fill || stored === missing ? NaN : factor * (offset + scale * stored));
}

/** Where a variable's level, latitude and longitude are. Unless it names them all, they come last. */
function spaceAxesOf({ dimensions }: NetcdfVariable, coordinates: NetcdfVariable[]): number[] {
  const named = coordinates.map(({ name }) => dimensions.indexOf(name));
  return named.includes(-1) ? named.map((_, at) => dimensions.length - named.length + at) : named;
}

/** A block with the three given axes in that order. It is one long on all others. */
async function readInOrder(variable: NetcdfVariable, axes: number[], start: number[], count: number[]) {
  const last = count.length - 1;
  const storedCount = [...count.slice(0, last), variable.shape[last]];
  const stored = await variable.read([...start.slice(0, last), 0], storedCount);
  const [levelStride, rowStride, colStride] = axes.map((axis) => valueCountOf(storedCount.slice(axis + 1)));
  const [levels, rows, cols] = axes.map((axis) => count[axis]);
  const values = new Float64Array(levels * rows * cols);
  for (let line = 0, at = 0; line < levels * rows; line++) {
    const first = start[last] + Math.floor(line / rows) * levelStride + (line % rows) * rowStride;
    for (let col = 0; col < cols; col++) values[at++] = stored[first + col * colStride];
  }
  return values;
}

/** The fields of a netCDF file, whatever the order of their dimensions. */
export async function netcdfFields(path: string, variables: NetcdfVariable[]): Promise<LevelField[]> {
  const [time, level, latitude, longitude] = Object.values(AXES).map((names) =>
    names.flatMap((name) => variables.filter((one) => one.name.toLowerCase() === name && one.shape.length < 2)).at(0),
  );
  const pascals = PASCALS[level?.attributes.units?.toLowerCase() ?? ''];
  if (!time || !level || !latitude || !longitude || !pascals) return [];
  const timesMs = await timesMsOf(path, time);
  const levelsPa = (await wholeOf(level)).map((value) => Math.round(pascals * value));
  const grid = { latitudesDeg: await wholeOf(latitude), longitudesDeg: await wholeOf(longitude) };
  const block = [levelsPa.length, grid.latitudesDeg.length, grid.longitudesDeg.length];

  return variables.flatMap((variable) => {
    const quantity = QUANTITIES[variable.name.toLowerCase()] ?? QUANTITIES[variable.attributes.standard_name ?? ''];
    const { shape, dimensions } = variable;
    const axes = spaceAxesOf(variable, [level, latitude, longitude]);
    if (!quantity || String(axes.map((axis) => shape[axis])) !== String(block)) return [];
    const others = indicesUpTo(shape.length).filter((axis) => !axes.includes(axis));
    const timeAxis =
      others.find((axis) => dimensions[axis] === time.name) ?? others.find((axis) => shape[axis] === timesMs.length);
    // A file that mixes final and preliminary data has both along a further axis, and fills one of them at each time.
    const versionAxis = others.find((axis) => shape[axis] > 1 && axis !== timeAxis);
    const unpack = unpacker(variable);

    async function read(timeIndex: number, rows: RowRange): Promise<Float64Array> {
      const [start, count] = [shape.map(() => 0), shape.map((length, axis) => (axes.includes(axis) ? length : 1))];
      [start[axes[1]], count[axes[1]]] = [rows.first, rows.count];
      if (timeAxis !== undefined) start[timeAxis] = timeIndex;
      let values = new Float64Array();
      for (const version of indicesUpTo(versionAxis === undefined ? 1 : shape[versionAxis])) {
        if (versionAxis !== undefined) start[versionAxis] = version;
        values = (await readInOrder(variable, axes, start, count)).map(unpack);
        if (!values.every(Number.isNaN)) break;
      }
      return values;
    }
    if (timeAxis === undefined && timesMs.length > 1) return [];
    return timesMs.map((timeMs, index) => ({
      path,
      quantity,
      timeMs,
      grid,
      levelsPa,
      read: (rows) => read(index, rows),
    }));
  });
}
