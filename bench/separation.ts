import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { readRun } from '../src-main/results/read-run';
import { addToDays, meanOverDays } from '../src-shared/numerics/day-planes';
import { dot } from '../src-shared/numerics/statistics';
import { openSeparated, peaksOf, readTruth, rms } from '../test/separation/separated';
import { sharedPath } from '../test/support/shared-data';
import { PYTHON } from '../test/support/tools';
import { percent, startTable } from './table';

/** None of these was looked at while the separations were being made. */
const SEEDS = [301, 302, 303];
/** The reference's own figures are for these. */
const TWO_BAND_SEEDS = [3, 4];

type Score = { errorMm: number; withinTwoSigma: number };

const figures = ({ errorMm, withinTwoSigma }: Score) => `${errorMm.toFixed(2)} (${percent(withinTwoSigma)})`;

function caseIn(folder: string) {
  return {
    pathOf: (name: string) => join(folder, name),
    truth: (name: string) => readTruth(folder, name),
    async estimate(stack: string, ...flags: string[]) {
      const out = mkdtempSync(join(folder, 'result-'));
      const env = { ...process.env, STILLAIR_CACHE: join(folder, 'cache') };
      execFileSync('node', ['dist/cli.js', 'estimate', join(folder, stack), '--out', out, ...flags], {
        env,
        stdio: 'pipe',
      });
      return openSeparated(out, await readRun(out));
    },
  };
}

type Case = ReturnType<typeof caseIn>;

async function ionosphere({ pathOf, truth, estimate }: Case): Promise<string[]> {
  const parted = await estimate('main', '--side-band', pathOf('side'));
  const scores = [parted.score('aps', truth('troposphere')), parted.score('ionosphere', truth('ionosphere'))];
  return [...scores.map(figures), String(parted.run.warnings.length)];
}

/** The slope of what was found on the truth, about its mean over days. */
function shareFound(foundMm: Float32Array, truthMm: Float32Array, size: number): number {
  addToDays(truthMm, meanOverDays(truthMm, size), -1);
  return dot(foundMm, truthMm) / dot(truthMm, truthMm);
}

async function motion({ truth, estimate }: Case): Promise<string[]> {
  const [clean, whole] = [await estimate('clean'), await estimate('main')];
  const { maps } = clean.run;
  const parted = await estimate('main', '--motion-terms', `steady,seasonal,step:${maps[maps.length / 2].day}`);
  const [troposphereMm, peaksMm] = [truth('troposphere'), peaksOf(truth('motion'), parted.size)];
  const [moves, rests] = [(pixel: number) => peaksMm[pixel] > 15, (pixel: number) => peaksMm[pixel] < 2];
  const placesNamed = ({ run }: typeof clean) =>
    run.warnings.find((text) => /motion/.test(text))?.match(/row/g)?.length ?? 0;
  return [
    ...[whole, parted].map((result) => figures(result.score('aps', troposphereMm, moves))),
    ...[clean, parted].map((result) => figures(result.score('aps', troposphereMm, rests))),
    figures(parted.score('displacement', truth('motion'), moves)),
    shareFound(parted.draw('displacement'), truth('motion'), parted.size).toFixed(2),
    `${placesNamed(whole)}, ${placesNamed(clean)}`,
  ];
}

async function heights({ pathOf, truth, estimate }: Case): Promise<string[]> {
  const [clean, whole] = [await estimate('clean'), await estimate('main')];
  const parted = await estimate('main', '--baselines', pathOf('baselines.csv'), '--slant-range', '850000');
  const foundM = parted.draw('heightError');
  const scores = [clean, whole, parted].map((result) => result.score('aps', truth('troposphere')));
  return [
    ...scores.map(figures),
    (scores[2].errorMm / scores[0].errorMm).toFixed(3),
    rms(truth('heights').map((heightM, pixel) => foundM[pixel] - heightM)).toFixed(1),
  ];
}

const TABLES = [
  {
    ...{ title: 'Ionosphere', measure: ionosphere, kinds: ['bands'], seeds: [...TWO_BAND_SEEDS, ...SEEDS] },
    headings: ['Troposphere', 'Ionosphere', 'Warnings'],
  },
  {
    ...{ title: 'Ionosphere over fading ground', measure: ionosphere, seeds: SEEDS },
    kinds: ['bands-fading-40', 'bands-pairs-40'],
    headings: ['Troposphere', 'Ionosphere', 'Warnings'],
  },
  {
    ...{ title: 'Motion', measure: motion, seeds: SEEDS },
    kinds: ['stable', 'fading', 'pairs'].map((ground) => `motion-${ground}-40`),
    headings: [
      'Moving, left in',
      'Moving',
      'Still, no motion',
      'Still',
      'Displacement',
      'Share of the motion found',
      'Places named, with and without motion',
    ],
  },
  {
    ...{ title: 'Height error', measure: heights, seeds: SEEDS },
    kinds: ['rough-20', 'smooth-20', 'rough-10', 'smooth-10', 'fading-20'].map((kind) => `height-${kind}`),
    headings: ['True DEM', 'Left in', 'Fitted', 'Over the true DEM', 'Error of the heights, m'],
  },
];

/** Errors in mm, each with its share within two sigma. */
export async function benchSeparation(): Promise<void> {
  const reference = sharedPath('reference', 'valley.py');
  for (const { title, measure, kinds, seeds, headings } of reference ? TABLES : []) {
    const row = startTable(title, ['Case', 'Seed', ...headings]);
    for (const [kind, seed] of kinds.flatMap((kind) => seeds.map((seed) => [kind, String(seed)]))) {
      const folder = mkdtempSync(join(tmpdir(), 'stillair-separation-'));
      try {
        execFileSync(PYTHON, ['-B', 'bench/separation_cases.py', dirname(reference ?? ''), kind, seed, folder]);
        row(kind, seed, ...(await measure(caseIn(folder))));
      } finally {
        rmSync(folder, { recursive: true });
      }
    }
  }
}
