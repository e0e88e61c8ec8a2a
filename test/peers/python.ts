import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PYTHON, runTool } from '../support/tools';
import { virtualEnvironment } from '../support/virtual-environment';

/** STILLAIR_PEER_PYTHON if it is set; otherwise a virtual environment in the temporary folder, kept for the next run. */
function pythonWith(peer: string, version: string, ...others: string[]): string {
  if (process.env.STILLAIR_PEER_PYTHON) return process.env.STILLAIR_PEER_PYTHON;
  const folder = join(tmpdir(), `stillair-${peer}-${version}`);
  return virtualEnvironment({ folder, basePython: PYTHON, pipArguments: [`${peer}==${version}`, ...others] });
}

export const pythonWithMintPy = (): string => pythonWith('mintpy', '1.6.4');

const PYAPS_VERSION = '0.3.7';

export const pythonWithPyAPS = (): string => pythonWith('pyaps3', PYAPS_VERSION, 'pyproj', 'rasterio');

/** Unpacks PyAPS's source package, which holds its example data, and gives its folder. */
export function sourceOfPyAPS(into: string): string {
  const [python, unpacked] = [pythonWithPyAPS(), join(into, `pyaps3-${PYAPS_VERSION}`)];
  const wanted = ['--no-deps', '--no-binary', 'pyaps3', `pyaps3==${PYAPS_VERSION}`];
  runTool(python, ['-m', 'pip', 'download', '--quiet', '--dest', into, ...wanted]);
  runTool(python, ['-m', 'tarfile', '--extract', `${unpacked}.tar.gz`, into]);
  return unpacked;
}
