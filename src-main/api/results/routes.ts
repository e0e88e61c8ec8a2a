import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  changeReferenceRoute,
  correctedSeriesRoute,
  dayQualitiesRoute,
  exportRoute,
  maskTileRoute,
  openRunRoute,
  resultTileRoute,
  runSummaryRoute,
  samplesRoute,
  typicalSigmaRoute,
  variogramRoute,
  type RunRef,
} from '../../../src-shared/routes/result-routes';
import { keepLast } from '../../../src-shared/routes/keep-last';
import { needsStack } from '../../../src-shared/model/export';
import type { Stack } from '../../../src-shared/model/stack';
import { sameShape } from '../../../src-shared/numerics/grid';
import { runExport } from '../../export/run-export';
import { changeReference } from '../../estimate/change-reference';
import { readRun } from '../../results/read-run';
import type { Api } from '../api';
import { layersOf, summaryOf } from './describe-run';
import { openRecord } from './open-run';

/** A result can be looked at without its stack, so it is no failure when none is found. */
export async function findStack(api: Api, { folder, movedStack }: RunRef): Promise<Stack | undefined> {
  const { record } = await openRecord(folder);
  const own = { folder: record.stack.folder, options: record.stack.options };
  for (const ref of movedStack ? [own, movedStack] : [own]) {
    // A stack that was open before it moved is still remembered.
    const stack = existsSync(ref.folder) ? await api.openStack(ref).catch(() => undefined) : undefined;
    const hasInputs = stack?.images.some(({ file }) => file === record.maps[0].input);
    if (stack && hasInputs && sameShape(stack.shape, record.stack)) return stack;
  }
  return undefined;
}

export function addResultRoutes(api: Api): void {
  const withStack = async <Request extends RunRef>(request: Request) => ({
    ...request,
    stack: await findStack(api, request),
  });

  api.route(openRunRoute, async (request) => {
    const { record, revision } = await openRecord(request.folder);
    const stack = await findStack(api, request);
    return {
      folder: resolve(request.folder),
      record,
      revision,
      layers: layersOf(record, stack),
      stackFolder: stack?.folder,
    };
  });
  api.route(runSummaryRoute, async ({ folder }) => summaryOf(await readRun(folder)));

  api.route(resultTileRoute, async (request) => {
    // Sending a large stack's description to a worker takes longer than drawing most tiles.
    return api.pool.run('results', 'drawTile', needsStack(request.layer) ? await withStack(request) : request);
  });
  api.route(samplesRoute, async (request) => api.pool.run('results', 'drawSamples', await withStack(request)));
  api.route(variogramRoute, (request) => api.pool.run('results', 'findVariogram', request));

  const keptQualities = keepLast<Record<string, number>>(8);
  api.route(dayQualitiesRoute, async (request) => {
    const { folder, subaperture } = request;
    const { record, revision } = await openRecord(folder);
    const own = record.maps.filter((map) => map.subaperture === subaperture && map.quality !== undefined);
    const stack = own.length > 0 ? undefined : await findStack(api, request);
    if (!stack) return Object.fromEntries(own.map(({ day, quality = 0 }) => [day, quality]));
    const measure = () => api.pool.run('results', 'measureDayQualities', { ...request, stack });
    return keptQualities([folder, revision, subaperture], measure);
  });
  api.route(correctedSeriesRoute, async (request) => {
    const stack = await findStack(api, request);
    return stack && api.pool.run('results', 'correctedSeries', { ...request, stack });
  });
  api.route(typicalSigmaRoute, (request) => api.pool.run('results', 'drawTypicalSigma', request));
  api.route(maskTileRoute, async (request) =>
    api.pool.run('results', 'drawMask', { ...request, stack: await api.openStack(request.stack) }),
  );

  api.job(changeReferenceRoute, async ({ folder, choice }, context) => {
    const { reference } = await changeReference(folder, choice, context);
    return { reference };
  });
  api.job(exportRoute, async (request, context) =>
    runExport(request, context, (await findStack(api, request))?.folder),
  );
}
