import type { PairFacts } from '../../model/pair-facts';
import { sizeOf, tilesOf } from '../../numerics/grid';
import { sharedFloats } from '../../numerics/shared-arrays';
import { mean } from '../../numerics/statistics';
import type { Engine, Estimate, Problem, ProblemNetwork } from '../estimator';
import { cellHeightsM } from '../joint/cell-heights';
import { levelsOf, shiftDays } from '../levels';
import { closeKernel } from './close-network';
import { doubtKernel } from './doubts';
import { leastSquaresKernel } from './least-squares';
import { emptyPairCells } from './pair-cells';
import { agreementKernel, dayQualities } from './pair-quality';
import { readPairs } from './read-pairs';
import { solveNetwork } from './solve-network';
import { checkJoined, describeWeakJoins, warningsOf } from './warnings';
import { weighPairs } from './weigh-pairs';

const CELLS_A_TASK = 2 ** 13;

async function estimateNetwork(engine: Engine, problem: Problem, { pairs }: ProblemNetwork) {
  const { days, spacing, wavelengthM } = problem;
  const cells = emptyPairCells(problem, pairs);
  const { grid } = cells;
  const size = sizeOf(grid);
  const hasCoherence = await readPairs(engine, cells, problem.scatterers, { title: 'Reading the pairs', until: 0.2 });
  const weighed = await weighPairs(engine, problem, { cells, hasCoherence }, [0.25, 0.4]);
  checkJoined(problem, pairs, weighed);
  const meanWeights = weighed.map(({ meanWeight }) => meanWeight);
  const open = { cells, meanWeights, stepped: weighed.map(({ stepped }) => stepped) };
  const [closed] = await engine.map(closeKernel, [open], { title: 'Closing the loops', until: 0.5 });

  const phaseRad = sharedFloats(days.length * size);
  const runs = tilesOf({ rows: 1, cols: size }, { rows: 1, cols: CELLS_A_TASK });
  await engine.map(
    leastSquaresKernel,
    runs.map(({ col, cols }) => ({ cells, meanWeights, into: phaseRad, first: col, end: col + cols })),
    { title: 'Linking the days', until: 0.55 },
  );
  const heightsM = problem.hasHeights
    ? await cellHeightsM(engine, grid, { title: 'Reading the DEM', until: 0.56 })
    : undefined;
  const scalesRad2 = weighed.map(({ law }) => law.scaleRad2);
  const { variograms, radPerM, noiseScale, varianceRad2, diagonal } = await solveNetwork(
    engine,
    { cells, spacing, wavelengthM, scalesRad2, heightsM, phaseRad },
    { title: 'Solving for the screens', until: 0.92 },
  );

  const [{ hasData, uncertainCycles, isDayInDoubt }, agreement] = await Promise.all([
    engine.run(doubtKernel, { cells, loops: closed.loops, varianceRad2, diagonal, noiseScale }),
    engine.run(agreementKernel, { cells, phaseRad }),
  ]);
  const screens = { grid, phaseRad, hasData };
  if (!closed.areLevelsMeasured)
    shiftDays(
      screens,
      levelsOf(screens).map((levelRad) => -levelRad),
    );
  const pairFacts = agreement.pairs.map((facts, pair): PairFacts => ({
    ...{ first: days[pairs[pair].first], second: days[pairs[pair].second], ...facts },
    loops: closed.loops.filter((loop) => loop.some((leg) => leg.pair === pair)).length,
    ...(((weighed[pair].hasData && meanWeights[pair] === 0) || closed.atOdds.includes(pair)) && { isSetAside: true }),
  }));
  const qualities = pairFacts.map(({ quality }) => quality);
  const estimate: Estimate = {
    ...{ ...screens, varianceRad2, uncertainCycles, variograms },
    surface: 'smooth',
    datum: 'relative',
    coherence: agreement.coherence,
    heightDelay: heightsM && { heightsM, radPerM: radPerM.map((slope) => slope - mean(radPerM)) },
    layers: {
      ...(closed.closureRad && { closure: { grid, surface: 'flat', values: closed.closureRad } }),
      ...(isDayInDoubt && { uncertainCyclesOfDay: { grid, surface: 'flat', values: isDayInDoubt } }),
    },
    dayFacts: dayQualities(pairs, qualities, days.length).map((quality) => ({ quality })),
    facts: { pairs: pairFacts, areLevelsMeasured: closed.areLevelsMeasured },
  };
  const weakJoins = closed.areLevelsMeasured ? describeWeakJoins(days, pairs, meanWeights) : [];
  return { estimate, warnings: [...warningsOf(estimate, days), ...weakJoins] };
}

/** The screens of a network of interferograms, about their mean over days. */
export async function networkScreens(engine: Engine, problem: Problem, network: ProblemNetwork): Promise<Estimate> {
  const { spacing, wavelengthM, looks, scatterers } = problem;
  const picks = scatterers.map(({ row, col }) => ({ row, col }));
  const key = { step: 'network-screens', spacing, wavelengthM, looks, network, picks };
  const { estimate, warnings } = await engine.cached(key, () => estimateNetwork(engine, problem, network));
  for (const warning of warnings) engine.warn(warning);
  return estimate;
}
