import { build } from 'esbuild';
import { cpSync, readFileSync } from 'node:fs';
import { embedSimd } from './build-simd.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** esbuild keeps all of zod behind `{ z }`, its messages in every language too, and each thread would load them. */
const trimZod = {
  name: 'trim-zod',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace("import { z } from 'zod'", "import * as z from 'zod'"),
      loader: 'ts',
    }));
  },
};

const FOR_NODE = {
  outdir: 'dist',
  bundle: true,
  metafile: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  external: ['electron', ...Object.keys(dependencies)],
};

/** Split chunks let a command or a worker load only the code it runs. */
const IN_CHUNKS = {
  ...FOR_NODE,
  splitting: true,
  plugins: [trimZod, embedSimd],
  chunkNames: 'chunks/[name]-[hash]',
  // Bundled CommonJS packages call require().
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
};

/** MintPy compresses with LZF by default, which h5wasm reads only through this WebAssembly plug-in. */
const LZF_PLUGIN = 'node_modules/h5wasm-plugins/plugins/libH5Zlzf.so';

/** Bundles the Node side into dist/. Resolves to the source files that went in. */
export async function buildNode() {
  const results = await Promise.all([
    build({
      ...IN_CHUNKS,
      entryPoints: {
        cli: 'src-main/hosts/cli.ts',
        // No host loads it, but other programs may import it.
        backend: 'src-main/hosts/backend.ts',
        'desktop-backend': 'src-main/hosts/desktop-backend.ts',
      },
    }),
    // Built apart, the worker's code falls into far fewer files, which every thread must load.
    build({
      ...IN_CHUNKS,
      entryPoints: { worker: 'src-main/hosts/worker.ts' },
      chunkNames: 'chunks/worker-[name]-[hash]',
    }),
    // These two stay inside an installed app's archive, so they share no chunk with the rest.
    build({ ...FOR_NODE, entryPoints: ['src-main/hosts/desktop.ts'] }),
    // A sandboxed preload script cannot be an ES module.
    build({
      ...FOR_NODE,
      entryPoints: ['src-main/hosts/desktop/preload.ts'],
      format: 'cjs',
      outExtension: { '.js': '.cjs' },
    }),
  ]);
  cpSync(LZF_PLUGIN, 'dist/hdf5-plugins/libH5Zlzf.so');
  return [LZF_PLUGIN, ...results.flatMap(({ metafile }) => Object.keys(metafile.inputs))];
}
