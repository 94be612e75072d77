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

libm = cc.find_library('m')
threads = dependency('threads')
glib = dependency('glib-2.0', version: '>=2.68', include_type: 'system')
gio = dependency('gio-2.0', include_type: 'system')
sqlite = dependency('sqlite3', include_type: 'system')
jansson = dependency('jansson', include_type: 'system')
csv = cc.find_library('csv')
protobuf = dependency('libprotobuf-c', include_type: 'system')
from_proto = generator(
  find_program('protoc-c'),
  output: ['@BASENAME@.pb-c.c', '@BASENAME@.pb-c.h'],
  arguments: ['--c_out=@BUILD_DIR@', '--proto_path=@CURRENT_SOURCE_DIR@', '@PLAINNAME@'],
)
zstd = dependency('libzstd', include_type: 'system')
sdl = dependency('sdl2', version: '>=2.0.22', include_type: 'system')
x11 = dependency('x11', include_type: 'system')

# The folders that the bundled data is made with come before it; the rest may have it compiled in.
sources = include_directories('src')
foreach folder : ['base', 'geo', 'label', 'transition', 'paint', 'widgets', 'parse', 'unpack', 'rows', 'json', 'read', 'codec', 'store', 'column', 'gazetteer', 'query', 'profile', 'detect', 'net', 'import', 'bundle']
  subdir('src' / folder)
endforeach
subdir('data')
subdir('assets')
foreach folder : ['feed', 'tiles', 'streets', 'state', 'scene', 'commands', 'map', 'publish', 'session', 'app', 'dialogs', 'ui', 'cli']
  subdir('src' / folder)
endforeach

# Most of a start goes into looking symbols up in over a hundred libraries, and most are libc's.
glidemap = executable('glidemap', link_args: '-lc', dependencies: cli_dep, install: true)

if get_option('tests')
  subdir('tests')
endif
