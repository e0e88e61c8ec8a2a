import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildNode } from '../../scripts/build-node.js';
import { compileSimd } from '../../scripts/build-simd.js';

/** Builds what the workers load, and keeps the tests out of the user's own cache. */
export async function setup(): Promise<() => void> {
  const cache = mkdtempSync(join(tmpdir(), 'stillair-cache-'));
  process.env.STILLAIR_CACHE = cache;
  process.env.STILLAIR_TEST_KERNELS = join(cache, 'simd.wasm');
  await buildNode();
  writeFileSync(process.env.STILLAIR_TEST_KERNELS, await compileSimd());
  return () => rmSync(cache, { recursive: true, force: true });
}
