async function compile() {
  const { main } = await import('assemblyscript/asc');
  let bytes;
  const flags =
    '--outFile simd.wasm -O3 --runtime stub --noAssert --enable simd,nontrapping-f2i --importMemory --disableWarning';
  const { error, stderr } = await main(['src-wasm/index.ts', ...flags.split(' ')], {
    writeFile: (_name, contents) => void (bytes = contents),
  });
  if (error) throw new Error(`src-wasm does not compile:\n${stderr}`);
  return bytes;
}

let compiled;

/** Compiles src-wasm/ to the bytes of a WebAssembly module, once in a process. */
export const compileSimd = () => (compiled ??= compile());

/** Embeds the module where `simd.wasm` is imported, so that an install has no further file to find. */
export const embedSimd = {
  name: 'embed-simd',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^simd\.wasm$/ }, ({ path }) => ({ path, namespace: 'simd' }));
    onLoad({ filter: /./, namespace: 'simd' }, async () => ({ contents: await compileSimd(), loader: 'binary' }));
  },
};
