import { paneOf, type Pane } from '../panes';
import type { Selection } from '../selection';
import { mmPerUnit, partsOf } from './parts';

/** The day's parts in mm. They share one colour range, but for the ionosphere and a whole delay, which dwarf the others. */
export function partPanes(selection: Selection): Pane[] {
  const [run] = selection.runs;
  return partsOf(run).map((part) => {
    const { caption } = paneOf(run, 'aps', selection, part.title);
    const { layer, meaning } = paneOf(run, part.layer, selection);
    const title = part.layer === 'ionosphere' || layer.colours !== 'diverging' ? layer.title : 'Path';
    if (part.layer !== 'heightError') return { caption, meaning, run, layer: { ...layer, title } };
    const factor = mmPerUnit(part, run, selection);
    return {
      ...{ caption, run, meaning: "The path that the DEM's error adds under this day's baseline." },
      layer: {
        ...{ ...layer, title, unit: 'mm', key: `${layer.key} x ${factor}` },
        load: async (window, looks) => (await layer.load(window, looks)).map((heightM) => factor * heightM),
      },
    };
  });
}
