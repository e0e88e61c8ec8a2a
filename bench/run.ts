import { cpus } from 'node:os';
import { compileSimd } from '../scripts/build-simd.js';
import { enableSimd } from '../src-shared/numerics/simd';
import { benchAccuracy } from './accuracy';
import { benchAperture } from './aperture';
import { benchCompressed } from './compressed';
import { benchLists } from './lists';
import { benchNetworkAccuracy } from './network-accuracy';
import { benchNetworkSpeed } from './network-speed';
import { benchDolphin, benchReference, benchValley } from './peers';
import { benchReading } from './reading';
import { benchSeparation } from './separation';
import { benchFirstPicture, benchGrowth, benchLongStack, benchRerun, benchSize, benchThreads } from './size';
import { benchStepping } from './stepping';

const PARTS: Record<string, () => Promise<void>> = {
  reference: benchReference,
  dolphin: benchDolphin,
  valley: benchValley,
  mintpy: benchNetworkSpeed,
  size: benchSize,
  threads: benchThreads,
  compressed: benchCompressed,
  long: benchLongStack,
  rerun: benchRerun,
  growth: benchGrowth,
  picture: benchFirstPicture,
  stepping: benchStepping,
  reading: benchReading,
  lists: benchLists,
  accuracy: benchAccuracy,
  networks: benchNetworkAccuracy,
  separation: benchSeparation,
  aperture: benchAperture,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}". Choose among ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
// Node would spend a tenth of a second of every start on certificates that Stillair never uses.
delete process.env.NODE_EXTRA_CA_CERTS;
enableSimd(await compileSimd());
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of wanted) await PARTS[name]();
