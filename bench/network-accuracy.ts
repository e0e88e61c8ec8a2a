import { CYCLE_RAD } from '../src-shared/numerics/phase';
import { seededRandom } from '../src-shared/numerics/random';
import { altered, estimateNetwork, scoreOf, simulatedNetwork, unwrapped, type Network } from '../test/network/networks';
import { startTable } from './table';

const SEEDS = [101, 102, 103];
const PATCH_SIDE = 20;

/** A tenth of the pairs get a square that is a cycle off. */
function withPatches(network: Network, seed: number): Network {
  const random = seededRandom(seed);
  const start = () => random.uniform() * (network.shape.rows - PATCH_SIDE);
  const patches = network.pairs.map(() => ({
    ...{ top: start(), left: start() },
    cycles: random.uniform() < 0.1 ? Math.sign(random.normal()) : 0,
  }));
  return altered(network, (ownRad, pair, row, col) => {
    const { top, left, cycles } = patches[pair];
    const isInside = row >= top && row < top + PATCH_SIDE && col >= left && col < left + PATCH_SIDE;
    return isInside ? ownRad + cycles * CYCLE_RAD : ownRad;
  });
}

export async function benchNetworkAccuracy(): Promise<void> {
  const givenHeadings = ['Unwrapped, mm', 'With patches, mm', 'Chain, mm', 'With patches, mm'];
  const headings = ['Wrapped, mm', 'Within two sigma', ...givenHeadings, 'Warned of a weak join'];
  const row = startTable('Networks on fading ground', ['Case', 'Seed', ...headings]);
  for (const preset of ['valley', 'seasons'] as const) {
    for (const seed of SEEDS) {
      const wrapped = simulatedNetwork({ preset, seed });
      const given = unwrapped(wrapped);
      const chain = { ...given, pairs: given.pairs.filter(({ first, second }) => second === first + 1) };
      const networks = [wrapped, given, withPatches(given, seed), chain, withPatches(chain, seed)];
      const scores = [];
      let warnedCount = 0;
      for (const network of networks) {
        const result = await estimateNetwork(network);
        scores.push(scoreOf(network, result));
        warnedCount += Number(result.warnings.some((warning) => warning.includes('barely coherent')));
      }
      const [first, ...others] = scores.map(({ rmseMm }) => rmseMm.toFixed(2));
      row(
        preset,
        String(seed),
        first,
        `${(100 * scores[0].withinTwoSigma).toFixed(0)}%`,
        ...others,
        `${warnedCount} of ${networks.length}`,
      );
    }
  }
}
