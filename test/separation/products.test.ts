import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { useRuns, type TestRun } from '../estimate/runs';
import { hasPython, PYTHON, runTool } from '../support/tools';
import { openSeparated, readTruth, rms } from './separated';

const { scratch, estimate } = useRuns();

describe.skipIf(!hasPython('numpy', 'h5py'))("NISAR's products need only the flags", () => {
  const root = scratch();
  beforeAll(() => void runTool(PYTHON, ['test/separation/write_nisar.py', root]));

  async function separated(product: string, settings: TestRun) {
    const { out, run } = await estimate({ method: 'joint', stack: join(root, product), ionosphere: true, ...settings });
    return openSeparated(out, run);
  }

  it('GSLCs, by their frequency B', async () => {
    const { errorMm, withinTwoSigma } = (await separated('gslc', {})).score('aps', readTruth(root, 'troposphere'));
    expect(errorMm).toBeLessThan(0.15 * rms(readTruth(root, 'ionosphere')));
    expect(withinTwoSigma).toBeGreaterThan(0.85);
  });

  it('GUNWs, by their own ionosphere and baselines', async () => {
    const parted = await separated('gunw', { heightError: true });
    const foundM = parted.draw('heightError');
    const errorsM = readTruth(root, 'heights').map((heightM, pixel) => foundM[pixel] - heightM);
    expect(parted.score('aps', readTruth(root, 'troposphere')).errorMm).toBeLessThan(4);
    // Six days under a rough troposphere. A wrong sign would leave nearly twice the heights.
    expect(rms(errorsM)).toBeLessThan(0.6 * rms(readTruth(root, 'heights')));
    const sigmasMm = parted.draw('ionosphereSigma');
    expect(sigmasMm[90 * 96] / sigmasMm[10 * 96]).toBeCloseTo(3, 1);
  });
});
