import { open, type FileHandle } from 'node:fs/promises';
import { deflateSync } from 'node:zlib';
import type { Georeference } from '../../src-shared/geo/georeference-record';
import { sizeOf, tilesOf, type Shape, type Window } from '../../src-shared/numerics/grid';
import { indicesUpTo } from '../../src-shared/numerics/statistics';
import { writeAt } from '../files/write-at';
import { writeThenRename } from '../files/write-atomically';
import { MEBIBYTE } from './limits';
import { encodeDirectory, textField, type TiffField } from './tiff/encode-directory';
import { geoFieldsOf } from './tiff/geo-tags';
import { BIG_TIFF, CLASSIC, COMPRESSION, FIELD_TYPE, SAMPLE_FORMAT, TAG } from './tiff/tags';

export interface GeoTiffSettings {
  shape: Shape;
  sampleType: 'float32' | 'complex64';
  georeference?: Georeference;
  /** GDAL shows these as the file's metadata. */
  metadata?: Record<string, string>;
  /** Of the band. */
  unit?: string;
  description?: string;
  /** By Deflate. It pays only where most samples are alike, as in a mask. */
  isCompressed?: boolean;
  /** Default: only where the file may pass 4 GB. */
  bigTiff?: boolean;
}

/** The samples of a window of whole rows, as pairs `re, im` if they are complex. */
type RowSource = (window: Window) => Float32Array | Promise<Float32Array>;

/** Small strips keep a reader's window cheap; asking for many at once keeps the writer's calls few. */
const STRIP_BYTES = MEBIBYTE / 8;
const STRIPS_PER_REQUEST = 32;
/** Leaves room under 4 GiB for the tags. */
const MOST_CLASSIC_BYTES = 4e9;

const escapeXml = (text: string) =>
  text.replace(/[&<>"]/g, (mark) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' }[mark]};`).replace(/\0/g, ' ');

function gdalMetadataOf({ metadata = {}, unit, description }: GeoTiffSettings): string {
  // GDAL unescapes a value twice.
  const item = (name: string, value: string, attributes = '') =>
    `<Item name="${escapeXml(name)}"${attributes}>${escapeXml(escapeXml(value))}</Item>`;
  const items = Object.entries(metadata).map(([name, value]) => item(name, value));
  if (unit) items.push(item('UNITTYPE', unit, ' sample="0" role="unittype"'));
  if (description) items.push(item('DESCRIPTION', description, ' sample="0" role="description"'));
  return items.length > 0 ? `<GDALMetadata>${items.join('')}</GDALMetadata>` : '';
}

function describingFields(settings: GeoTiffSettings, stripRows: number): TiffField[] {
  const isComplex = settings.sampleType === 'complex64';
  const short = (tag: number, value: number) => ({ tag, type: FIELD_TYPE.short, values: [value] });
  const long = (tag: number, value: number) => ({ tag, type: FIELD_TYPE.long, values: [value] });
  const metadata = gdalMetadataOf(settings);
  return [
    long(TAG.width, settings.shape.cols),
    long(TAG.height, settings.shape.rows),
    short(TAG.bitsPerSample, isComplex ? 64 : 32),
    short(TAG.compression, settings.isCompressed ? COMPRESSION.deflate : COMPRESSION.none),
    short(TAG.photometric, 1),
    short(TAG.samplesPerPixel, 1),
    long(TAG.rowsPerStrip, stripRows),
    short(TAG.planarConfiguration, 1),
    textField(TAG.software, 'Stillair'),
    short(TAG.sampleFormat, isComplex ? SAMPLE_FORMAT.complexFloat : SAMPLE_FORMAT.float),
    textField(TAG.gdalNodata, 'nan'),
    ...(metadata ? [textField(TAG.gdalMetadata, metadata)] : []),
    ...(settings.georeference ? geoFieldsOf(settings.georeference) : []),
  ];
}

/** Returns a function that compresses strips. One that is like the last takes no time. */
function stripDeflater(): (strip: Buffer) => Buffer {
  let last: { strip: Buffer; deflated: Buffer } | undefined;
  return (strip) => {
    if (!last?.strip.equals(strip)) last = { strip: Buffer.from(strip), deflated: deflateSync(strip, { level: 1 }) };
    return last.deflated;
  };
}

async function writeImage(file: FileHandle, settings: GeoTiffSettings, rowsOf: RowSource): Promise<void> {
  const { shape } = settings;
  const sampleBytes = settings.sampleType === 'complex64' ? 8 : 4;
  const rowBytes = shape.cols * sampleBytes;
  const stripRows = Math.min(shape.rows, Math.max(1, Math.floor(STRIP_BYTES / rowBytes)));
  const stripBytes = stripRows * rowBytes;
  const offsets = new Float64Array(Math.ceil(shape.rows / stripRows));
  const byteCounts = new Float64Array(offsets.length);
  const isBig = settings.bigTiff || shape.rows * rowBytes > MOST_CLASSIC_BYTES;
  const type = isBig ? FIELD_TYPE.long8 : FIELD_TYPE.long;
  const fields = [
    ...describingFields(settings, stripRows),
    { tag: TAG.stripOffsets, type, values: offsets },
    { tag: TAG.stripByteCounts, type, values: byteCounts },
  ];
  const header = () => encodeDirectory(fields, isBig ? BIG_TIFF : CLASSIC);

  let end = header().length;
  let stripCount = 0;
  const deflate = settings.isCompressed ? stripDeflater() : undefined;
  for (const window of tilesOf(shape, { rows: stripRows * STRIPS_PER_REQUEST, cols: shape.cols })) {
    const samples = await rowsOf(window);
    if (samples.byteLength !== sizeOf(window) * sampleBytes) {
      throw new Error(`${samples.length} numbers were given for ${sizeOf(window)} ${settings.sampleType} samples.`);
    }
    const bytes = Buffer.from(samples.buffer, samples.byteOffset, samples.byteLength);
    const strips = indicesUpTo(Math.ceil(bytes.length / stripBytes))
      .map((index) => bytes.subarray(index * stripBytes, (index + 1) * stripBytes))
      .map((strip) => deflate?.(strip) ?? strip);
    await writeAt(file, deflate ? Buffer.concat(strips) : bytes, end);
    for (const { length } of strips) {
      offsets[stripCount] = end;
      end += byteCounts[stripCount++] = length;
    }
  }
  await writeAt(file, header(), 0);
}

/** Writes one band, a few megabytes at a time, with NaN as no data. The file takes its name only once it is whole. */
export function writeGeoTiff(path: string, settings: GeoTiffSettings, rowsOf: RowSource): Promise<void> {
  return writeThenRename(path, async (temporaryPath) => {
    const file = await open(temporaryPath, 'w');
    try {
      await writeImage(file, settings, rowsOf);
    } finally {
      await file.close();
    }
  });
}
