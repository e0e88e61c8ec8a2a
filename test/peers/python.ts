import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PYTHON } from '../support/tools';
import { virtualEnvironment } from '../support/virtual-environment';

/** STILLAIR_PEER_PYTHON if it is set; otherwise a virtual environment in the temporary folder, kept for the next run. */
function pythonWith(peer: string, version: string, ...others: string[]): string {
  if (process.env.STILLAIR_PEER_PYTHON) return process.env.STILLAIR_PEER_PYTHON;
  const folder = join(tmpdir(), `stillair-${peer}-${version}`);
  return virtualEnvironment({ folder, basePython: PYTHON, pipArguments: [`${peer}==${version}`, ...others] });
}

export const pythonWithMintPy = (): string => pythonWith('mintpy', '1.6.4');

export const pythonWithPyAPS = (): string => pythonWith('pyaps3', '0.3.7', 'pyproj', 'rasterio');
