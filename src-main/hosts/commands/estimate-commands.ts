import { existsSync } from 'node:fs';
import { Option, type Command } from 'commander';
import type { RunRecord } from '../../../src-shared/model/run-record';
import {
  estimateSettingsSchema,
  type EstimateSettings,
  type ReferenceChoice,
} from '../../../src-shared/model/settings';
import type { Stack } from '../../../src-shared/model/stack';
import { InputError } from '../../../src-shared/errors';
import { METHODS } from '../../../src-shared/estimators/methods';
import type { Shape } from '../../../src-shared/numerics/grid';
import type { Part } from '../../estimate/divided-engine';
import { keepInputs } from '../../files/keep-inputs';
import { addMethodFlags, methodOptionsOf } from './method-flags';
import { collectList, parsePart, parsePath, parsePixel, parseReference, parseShape, parseWindow } from './parse-flags';
import { runJob, threadsOption } from './run-job';
import { addSeparationFlags } from './separation-flags';
import { addStackFlags, stackOptionsOf, type StackFlags } from './stack-flags';
import { weatherLines } from './weather-lines';

interface OutputFlags extends StackFlags {
  out: string;
  overwrite?: boolean;
  scatterers?: string;
  threads?: number;
}
type EstimateFlags = OutputFlags & Partial<EstimateSettings> & { method: string; subaperture?: string[]; part?: Part };

async function openInputs(folder: string, flags: OutputFlags) {
  const [{ openStack }, { requireUsable }] = await Promise.all([
    import('../../stack/open-stack'),
    import('../../stack/require-usable'),
  ]);
  const stack: Stack = await openStack(folder, stackOptionsOf(flags));
  requireUsable(stack);
  if (flags.scatterers === undefined) return { stack, scatterers: [] };
  const { readScattererList } = await import('../../lists/scatterer-list');
  return { stack, scatterers: await readScattererList(flags.scatterers, stack, (text) => printWarnings([text])) };
}

function printWarnings(warnings: string[]): void {
  for (const warning of warnings) console.error(`Warning: ${warning}`);
}

function printMaps(folder: string, { maps, method, reference, referencePoint: point }: RunRecord): void {
  const count = maps.length === 1 ? '1 map' : `${maps.length} maps`;
  const zero = point ? ` and zero at row ${point.row}, column ${point.col}` : '';
  console.error(`${count} by ${method} in ${folder}, in mm, with the reference "${reference}"${zero}.`);
}

function printSummary(folder: string, run: RunRecord): void {
  printWarnings(run.warnings);
  printMaps(folder, run);
  for (const { id, coherence, error, stations = [] } of run.subapertures) {
    const facts = [
      coherence && `temporal coherence ${coherence.before.toFixed(2)} before and ${coherence.after.toFixed(2)} after`,
      error &&
        `RMSE ${error.absoluteRmseMm.toFixed(1)} mm absolute` +
          (error.relativeRmseMm === undefined ? '' : ` and ${error.relativeRmseMm.toFixed(1)} mm relative`),
      ...stations.map(
        ({ name, leaveOneOutRmsMm }) =>
          leaveOneOutRmsMm !== null && `${name} left out ${leaveOneOutRmsMm.toFixed(1)} mm`,
      ),
    ].filter(Boolean);
    if (facts.length > 0) console.error(`Sub-aperture ${id}: ${facts.join('; ')}.`);
    for (const line of weatherLines(run.maps.filter(({ subaperture }) => subaperture === id))) console.error(line);
  }
}

function printPartsFound(share: number): void {
  if (share === 1) console.error('The parts have done the pass over the pixels.');
  else console.error(`The parts have done ${Math.floor(100 * share)}% of the pass over the pixels. The rest follows.`);
}

async function estimate(folder: string, flags: EstimateFlags): Promise<void> {
  const options = methodOptionsOf({ ...flags }, flags.method);
  const settings = estimateSettingsSchema.parse({ ...flags, options, subapertures: flags.subaperture });
  const { out: outFolder, overwrite, part } = flags;
  const run = await runJob(flags.threads, async (context) => {
    context.pool.preload('estimate');
    const [job, inputs] = await Promise.all([import('../../estimate/estimate'), openInputs(folder, flags)]);
    const request = { ...inputs, settings, outFolder, overwrite, onPartsFound: printPartsFound };
    return part ? job.runPart(request, part, context) : job.runEstimate(request, context);
  });
  if (run) printSummary(outFolder, run);
  else console.error(`Part ${part?.number} is in ${outFolder}. After the parts, run this command without --part.`);
}

async function scatterers(folder: string, flags: OutputFlags & { area?: Shape }): Promise<void> {
  if (existsSync(flags.out) && !flags.overwrite) {
    throw new InputError(`${flags.out} exists already. Choose another name, or have it replaced (--overwrite).`);
  }
  const { learnScattererList } = await import('../../scatterers/learn-scatterer-list');
  const list = await runJob(flags.threads, async (context) => {
    const { stack, scatterers: picks } = await openInputs(folder, flags);
    const { filesOfStack } = await import('../../stack/input-files');
    await keepInputs([flags.out], () => [...filesOfStack(stack), flags.scatterers ?? ''], 'command');
    return learnScattererList(
      { stack, picks: flags.scatterers === undefined ? undefined : picks, area: flags.area, path: flags.out },
      context,
    );
  });
  printWarnings(list.warnings);
  console.error(`${list.scatterers.length} scatterers in ${flags.out}.`);
}

async function reference(folder: string, flags: ReferenceChoice & { threads?: number }): Promise<void> {
  const { changeReference } = await import('../../estimate/change-reference');
  printMaps(folder, await runJob(flags.threads, (context) => changeReference(folder, flags, context)));
}

async function repeat(folder: string, { out, stack, overwrite, threads }: OutputFlags & { stack?: string }) {
  const { repeatRun } = await import('../../estimate/repeat-run');
  const request = { folder, stackFolder: stack, outFolder: out, overwrite };
  printSummary(out, await runJob(threads, (context) => repeatRun(request, context)));
}

function addReferenceFlags(command: Command): Command {
  return command
    .option(
      '--reference <NAME>',
      'absolute, calibration, mean, weather or a day (default: the first that the inputs allow)',
      parseReference,
    )
    .option('--reference-point <ROW,COL>', 'hold this pixel at zero on every day', parsePixel);
}

export function addEstimateCommands(program: Command): void {
  const estimateCommand = program
    .command('estimate')
    .description('estimate the screens of a stack and write their maps')
    .argument('<STACK>', "the stack's folder")
    .requiredOption('--out <DIR>', 'the result folder', parsePath)
    .option('--overwrite', 'replace a result that the folder already holds')
    .addOption(new Option('--method <NAME>', 'the estimator').choices(Object.keys(METHODS)).default('joint'))
    .option('--scatterers <FILE>', 'a list of permanent scatterers: picked, calibrated or known')
    .option('--scene <FILE>', 'the true reflectivity; {subaperture} stands for the id')
    .option('--mask <FILE>', 'a raster that is 0 where pixels are to be ignored')
    .option('--stations <FILE>', "a list of zenith delays, which set each day's level")
    .option('--dem <FILE>', 'heights in metres, to fit the delay that follows them')
    .option('--weather <DIR>', 'GACOS maps, or ERA5 pressure levels in GRIB or netCDF', parsePath)
    .option('--motion', 'fit steady ground motion and take it out')
    .option('--plane', 'fit a plane per day and take it out')
    .option('--drift', 'measure the azimuth shift that a changing delay gives, and take it out')
    .option('--area <ROWSxCOLS>', 'pixels over which the screen counts as flat (default: a size in metres)', parseShape)
    .option('--looks <ROWSxCOLS>', 'pixels per pixel of the maps (default: 1x1 up to 4 million pixels)', parseShape)
    .option('--region <ROW,COL,ROWS,COLS>', 'process only this part of the images', parseWindow)
    .option('--subaperture <ID>', 'process only this one; repeatable', collectList)
    .option('--part <K/N>', 'do only this share of the pass over the pixels; a run without it then solves', parsePart)
    .addOption(threadsOption())
    .action(estimate);
  addMethodFlags(addStackFlags(addReferenceFlags(addSeparationFlags(estimateCommand))));

  addStackFlags(
    program
      .command('scatterers')
      .description('suggest permanent scatterers, or take picks, and learn their reflectivities from a long stack')
      .argument('<STACK>', "the stack's folder")
      .requiredOption('--out <FILE>', 'the calibrated list', parsePath)
      .option('--overwrite', 'replace that file')
      .option('--scatterers <FILE>', 'the picks to calibrate (default: suggest one for each area)')
      .option('--area <ROWSxCOLS>', 'the areas to suggest for (default: a size in metres)', parseShape)
      .addOption(threadsOption())
      .action(scatterers),
  );

  addReferenceFlags(
    program
      .command('reference')
      .description("redraw a result's maps under another reference")
      .argument('<DIR>', 'the result folder'),
  )
    .addOption(threadsOption())
    .action(reference);

  program
    .command('repeat')
    .description("run again what a result's run.json records")
    .argument('<DIR>', 'the result folder')
    .requiredOption('--out <DIR>', 'the new result folder', parsePath)
    .option('--overwrite', 'replace a result that the folder already holds')
    .option('--stack <STACK>', 'where the stack is now, if it has moved', parsePath)
    .addOption(threadsOption())
    .action(repeat);
}
