import type { Engine } from '../estimators/estimator';
import { defineKernel, kernelNamed, type Kernel } from '../estimators/kernel';
import type { PixelSource } from '../estimators/pixel-source';

/**
 * Gives a function that makes an engine whose kernels see altered pixels, so that any method can run on them. `alter`
 * gives the readers that differ.
 */
export function defineAlteration<Change>(
  name: string,
  alter: (pixels: PixelSource, change: Change) => Partial<PixelSource>,
): (engine: Engine, change: Change) => Engine {
  const wrapper = defineKernel(name, (task: { name: string; input: unknown; change: Change }, pixels) => {
    const own = alter(pixels, task.change);
    const altered = new Proxy(pixels, {
      get: (source, reader: keyof PixelSource) => own[reader] ?? source[reader]?.bind(source),
    });
    return kernelNamed(task.name).run(task.input as never, altered);
  });
  return (engine, change) => {
    const taskOf = <Input>(kernel: Kernel<Input>, input: Input) => ({ name: kernel.name, input, change });
    return {
      ...engine,
      run: async (kernel, input) => (await engine.run(wrapper, taskOf(kernel, input))) as never,
      map: async (kernel, inputs, stage) =>
        (await engine.map(
          wrapper,
          inputs.map((input) => taskOf(kernel, input)),
          stage,
        )) as never,
      // What is kept under a key was made from the pixels as they are.
      cached: (_key, reduce) => reduce(),
    };
  };
}
