project(
  'glidemap',
  'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>=1.0',
  default_options: ['c_std=c17', 'buildtype=debugoptimized', 'warning_level=3'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGLIDEMAP_VERSION="@0@"'.format(meson.project_version()),
  # The same input must give the same labeling on every processor.
  '-ffp-contract=off',
  '-ffile-prefix-map=@0@=.'.format(meson.project_source_root()),
  '-Wshadow',
  '-Wconversion',
  '-Wformat=2',
  '-Wmissing-prototypes',
  '-Wstrict-prototypes',
  '-Wvla',
  '-Wno-missing-field-initializers',
  language: 'c',
)

gnome = import('gnome')
gio = dependency('gio-2.0', include_type: 'system')
# Where it cannot tell the compiler from CC, GLib writes a resource in a form that is slow to compile.
for_compiler = ['--compiler', cc.get_id()]
from_proto = generator(
  find_program('protoc-c'),
  output: ['@BASENAME@.pb-c.c', '@BASENAME@.pb-c.h'],
  arguments: ['--c_out=@BUILD_DIR@', '@EXTRA_ARGS@', '@PLAINNAME@'],
)
least_versions = {'glib-2.0': '2.72', 'libcurl': '7.87', 'sdl2': '2.0.22'}

# A folder may use those before it, which tests/check-layout enforces. Its own meson.build sets
# `sources` and `packages`, and adds to `uses` what pkg-config does not know.
folders = ['base', 'labeling', 'data', 'ingest', 'model', 'draw', 'window', 'cli']
uses = [declare_dependency(include_directories: 'src')]
libraries = []
foreach folder : folders
  subdir('src' / folder)
  foreach package : packages
    uses += dependency(package, version: '>=' + least_versions.get(package, '0'), include_type: 'system')
  endforeach
  precompiled = folder == 'labeling' ? [] : 'src/precompiled.h'
  library = static_library(folder, sources, c_pch: precompiled, implicit_include_directories: false, dependencies: uses)
  libraries += library
  uses = [declare_dependency(link_with: library, dependencies: uses)]
  # The bundled data is imported while building, and later folders have it compiled in.
  if folder == 'ingest'
    bundle = executable('bundle', 'src/ingest/bundle/bundle.c', 'src/ingest/bundle/synthetic.c', dependencies: uses)
    subdir('data')
    subdir('web')
    subdir('assets')
  endif
endforeach

# Most of a start goes into looking symbols up in over a hundred libraries, and most are libc's.
executable('glidemap', link_args: '-lc', link_whole: library, dependencies: uses, install: true)

if get_option('tests')
  subdir('tests')
endif
