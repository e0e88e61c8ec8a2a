import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import './build.js';

// Imported only now, because a fresh clone has just got Playwright.
const { ensureBrowser } = await import('./ensure-browser.js');

const folder = mkdtempSync(join(tmpdir(), 'stillair-test-'));
const skipsPath = join(folder, 'skips.txt');
writeFileSync(skipsPath, '');
// No test needs certificates, and each of hundreds of Node processes would take a tenth of a second to load them.
const env = { ...process.env, STILLAIR_SKIPS: skipsPath, NODE_EXTRA_CA_CERTS: undefined };
const passes = (script, ...args) =>
  spawnSync(process.execPath, [script, ...args], { stdio: 'inherit', env }).status === 0;

const hasBrowser = await ensureBrowser();
const outcomes = {
  vitest: passes('node_modules/vitest/vitest.mjs', 'run'),
  Playwright: hasBrowser && passes('node_modules/@playwright/test/cli.js', 'test'),
};

const skips = [...new Set(readFileSync(skipsPath, 'utf8').split('\n').filter(Boolean))].sort();
rmSync(folder, { recursive: true });
if (skips.length > 0) console.log(['', 'Optional checks that were skipped:', ...skips].join('\n  '));
if (!hasBrowser) console.error('No browser could be started. Install Chromium, or name one in STILLAIR_CHROMIUM.');
const failed = Object.keys(outcomes).filter((name) => !outcomes[name]);
console.log(failed.length > 0 ? `\nFailed: ${failed.join(' and ')}.` : '\nAll tests passed.');
process.exitCode = Number(failed.length > 0);
