# This folder of the build is the npm package.
wasm_flags = ['--target=wasm32-wasi', '-O3', '-mnontrapping-fptoint']
wasm_objects = generator(
  clang,
  output: '@BASENAME@.o',
  depfile: '@BASENAME@.d',
  arguments: wasm_flags + [
    '-std=c17', '-D_GNU_SOURCE', '-ffp-contract=off', '-I@SOURCE_ROOT@/src',
    '-MD', '-MF', '@DEPFILE@', '-c', '@INPUT@', '-o', '@OUTPUT@',
  ],
).process(glidelabel_sources, 'exports.c')
wasm = custom_target(
  input: wasm_objects,
  output: 'glidelabel.wasm',
  command: [clang, wasm_flags, '-nostartfiles', '-Wl,--no-entry,--strip-all,--stack-first', '@INPUT@', '-o', '@OUTPUT@'],
)
module = custom_target(
  input: 'index.js',
  output: 'glidelabel.js',
  command: [esbuild, '@INPUT@', '--format=esm', '--loader:.wasm=binary', '--outfile=@OUTPUT@'],
  env: {'NODE_PATH': meson.current_build_dir()},
  depends: wasm,
  build_by_default: true,
)
configure_file(input: 'package.json.in', output: 'package.json', configuration: {'VERSION': meson.project_version()})
foreach name, source : {'glidelabel.d.ts': 'glidelabel.d.ts', 'LICENSE': '../../LICENSE', 'NOTICE': '../licences.txt', 'README.md': '../../docs/library.md'}
  import('fs').copyfile(source, name)
endforeach
