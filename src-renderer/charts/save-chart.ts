import { saveChartRoute } from '../../src-shared/routes/result-routes';
import { call } from '../api/call';
import { chooseExportFile } from '../files/export-place';
import { workspace } from '../project/workspace.svelte';
import { csvOfChart } from './chart-csv';
import { pngOfChart } from './chart-png';
import type { ChartContent } from './series';

/** Asks where, and gives that path. Undefined when the user cancels. */
export async function saveChart(title: string, content: ChartContent, format: 'csv' | 'png') {
  const name = title.toLowerCase().replace(/[^\p{L}\d]+/gu, '-');
  const path = await chooseExportFile('Save the chart', name, format);
  if (!path) return undefined;
  const { stack, settings, runs } = workspace.project;
  await call(saveChartRoute, {
    path,
    format,
    text: format === 'csv' ? csvOfChart(content) : pngOfChart(title, content),
    sources: workspace.isOpen ? { stack, settings, runFolders: runs.map(({ folder }) => folder) } : undefined,
  });
  return path;
}
