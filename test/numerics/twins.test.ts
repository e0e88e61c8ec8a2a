import { afterEach, describe, expect, it } from 'vitest';
import { compileSimd } from '../../scripts/build-simd.js';
import '../../src-main/estimate/tasks';
import '../../src-shared/numerics/moments';
import { seededRandom } from '../../src-shared/numerics/random';
import { sharedCopy } from '../../src-shared/numerics/shared-arrays';
import { enableSimd } from '../../src-shared/numerics/simd';
import { tapsAlong, type Surface } from '../../src-shared/numerics/taps';
import { TWINS } from '../../src-shared/numerics/twins';

const bytes = await compileSimd();
afterEach(() => enableSimd());

const DAYS = 5;
type Call = (Float32Array | number)[];

/** Calls of every twin on planes of this shape. */
function callsOn(rows: number, cols: number): Record<string, Call[]> {
  const size = rows * cols;
  const random = seededRandom(size);
  const array = (length: number, value: () => number) => new Float32Array(length).map(value);
  const signed = (planes = 1, scale = 1) => array(planes * size, () => scale * random.normal());
  const positive = (planes = 1) => array(planes * size, () => 0.1 + 0.8 * random.uniform());
  const withGaps = (values: Float32Array, gap = 0) => values.map((value) => (random.uniform() < 0.2 ? gap : value));
  const whole = (most: number) => array(size, () => Math.floor(most * random.uniform()));
  const several = (count: number, make: () => Float32Array) => Array.from({ length: count }, make);
  const days = (count: number) => several(count, () => positive(DAYS));
  const holds = Float32Array.of(1, 2, 0.5, 3, 1);
  const halvings = [
    [1, 1],
    [1, 0],
    [0, 1],
  ].map(([down, across]) => ({
    numbers: [rows, cols, down, across],
    coarse: () => array(((rows + down) >> down) * ((cols + across) >> across), random.normal),
  }));
  const pair = () => [signed(1, 50).map(Math.round), signed(1, 50).map(Math.round), whole(9), whole(9)];
  function spreading(surface: Surface, cellLength: number, looks: number): Call {
    const [down, across] = [rows, cols].map((cellCount) =>
      tapsAlong({ first: 1, length: cellCount * cellLength, looks, cellLength, cellCount }, surface),
    );
    const values = (surface === 'flat' ? withGaps(signed(), NaN) : signed()).slice(down.reach.first * cols);
    const sizes = [down.count, across.count, across.reach.first, cols];
    return [new Float32Array(down.count * across.count), values, down.table, across.table, ...sizes];
  }
  return {
    tidySamples: [[withGaps(signed(2), NaN), 0, 1 << 31]],
    unshuffle: [2, 4, 8].map((width) => [signed(2), signed(2), 8 * size, width]),
    sumFloats: [[signed()]],
    sumPositive: [[withGaps(signed(), NaN)]],
    dotFloats: [[signed(), signed()]],
    weightedSum: [[signed(), signed()]],
    sumKnown: [[withGaps(signed(), NaN), new Float32Array(3), size]],
    addScaled: [[signed(), signed(2), -0.7]],
    setScaled: [[signed(), signed(), 3, 1]],
    setSum: [[...several(3, signed), 2, -3]],
    setProduct: [several(3, signed)],
    setRatio: [[signed(), signed(), withGaps(positive())]],
    raiseTo: [[signed(), 0.2]],
    takeRoots: [[positive(), 0.5, 2]],
    blankWhereZero: [[signed(), whole(2)]],
    addHyperbola: [[signed(), positive(), 2, 3]],
    setAngles: [[signed(), withGaps(signed()), withGaps(signed())]],
    setSines: [[signed(), withGaps(signed(1, 20), NaN), 1]],
    applyTies: [[...days(6), size, DAYS]],
    sumLastingTies: [[...days(2), size, DAYS]],
    pullsToChain: [[signed(DAYS), withGaps(positive(DAYS)), size, DAYS]],
    factorDays: [[...days(6), holds, size, DAYS]],
    sweepDays: [[...days(5), holds, size, DAYS]],
    applyPairs: [[...days(2), positive(3), Float32Array.of(0, 1, 1, 4, 0, 3), size, 3, DAYS]],
    findPairPulls: [0, 0.3].map((scale) => [...several(4, signed), withGaps(positive()), whole(255), whole(8), scale]),
    addLeg: [[...several(3, signed), withGaps(positive()), -1]],
    addTrusted: [1, 2].map((power) => [...several(4, signed), withGaps(positive(), Infinity), power]),
    expectSquares: [[signed(), withGaps(positive(), NaN), ...several(4, positive), 0.2, 0.02, 1.5]],
    addStrength: [[signed(), signed(), ...pair(), 0.3, 0.5, 1 / 127]],
    addPartner: [
      [...several(4, signed), ...pair(), signed(), whole(2), signed(), positive(), 2, -1, 0.3, 0.5, 1 / 127],
    ],
    addWindow: [[...several(3, signed), withGaps(positive()), whole(2), signed(), signed(), positive(), 2, 0.6]],
    restrictPlane: halvings.map(({ coarse, numbers }) => [signed(), coarse(), ...numbers]),
    restrictPulls: halvings.map(({ coarse, numbers }) => [signed(), coarse(), ...numbers, 1, 2, 3]),
    loadAfterCorrection: halvings.map(({ coarse, numbers }) => [...several(3, signed), coarse(), ...numbers, 1, 2, 3]),
    sumGroups: halvings.map(({ coarse, numbers }) => [signed(), coarse(), rows, cols, 1 + numbers[2], 1 + numbers[3]]),
    addStencil: [[signed(), signed(), rows, cols, 1, 2, 3, 0.4, 0.5, 0.6]],
    sumSteps: [[signed(), withGaps(positive()), new Float32Array(3), rows, cols, 2]],
    blurPlane: [1, 4].map((step) => [signed(), rows, cols, step]),
    blurDown: [[signed(), array(rows, random.uniform), cols, 0.6, 2, rows]],
    transpose: [[signed(), signed(), rows, cols]],
    averageCells: [[signed(), new Float32Array(Math.ceil(rows / 3) * Math.ceil(cols / 5)), rows, cols, 3, 5]],
    sumBoxes: [0, 1, 8].map((radius) => [signed(), signed(), rows, cols, radius]),
    averageBoxes: [0, 4].map((radius) => [signed(), withGaps(signed(), NaN), rows, cols, radius]),
    spreadCells: [
      spreading('smooth', 3, 1),
      spreading('linear', 3, 2),
      spreading('flat', 2, 1),
      spreading('smooth', 2, 5),
    ],
  };
}

/** What the call returns, and all its arrays afterwards. */
function outcomeOf(name: string, call: Call): number[] {
  const copies = call.map((item) => (typeof item === 'number' ? item : sharedCopy(item)));
  const result = TWINS.get(name)?.(...(copies as never[]));
  return [result ?? 0].concat(...copies.map((item) => (typeof item === 'number' ? [] : Array.from(item))));
}

it('knows every twin', () => {
  expect(Object.keys(callsOn(2, 2)).sort()).toEqual([...TWINS.keys()].sort());
});

describe.each([
  [12, 16],
  [13, 7],
  [1, 71],
  [70, 1],
  [35, 3],
  // More than one piece.
  [91, 93],
])('on %d x %d cells', (rows, cols) => {
  it('every kernel does what its plain loop does', () => {
    const calls = Object.entries(callsOn(rows, cols)).flatMap(([name, calls]) => calls.map((call) => ({ name, call })));
    const plain = calls.map(({ name, call }) => outcomeOf(name, call));
    enableSimd(bytes);
    const isNear = (a: number, b: number) => Object.is(a, b) || Math.abs(a - b) <= 3e-5 * (1 + Math.abs(a));
    const unlike = calls.filter(({ name, call }, index) =>
      outcomeOf(name, call).some((value, at) => !isNear(plain[index][at], value)),
    );
    expect(unlike.map(({ name }) => name)).toEqual([]);
  });
});
