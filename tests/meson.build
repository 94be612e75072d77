support_uses = [ui_dep, dependency('cmocka', include_type: 'system')]
support_lib = static_library(
  'support',
  files(
    'support/desktop.c',
    'support/feed_server.c',
    'support/figures.c',
    'support/harness.c',
    'support/scatter.c',
    'support/tile_server.c',
  ),
  c_args: [
    '-DSOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
    '-DBUILD_FOLDER="@0@"'.format(meson.project_build_root()),
  ],
  dependencies: support_uses,
)
support = declare_dependency(link_with: support_lib, dependencies: support_uses)

# The tests of a folder of src are in the folder of that name.
suites = [
  ['app', 'formats'],
  ['cli', 'commands'],
  ['cli', 'real_inputs'],
  ['column', 'column'],
  ['detect', 'kinds'],
  ['detect', 'readings'],
  ['feed', 'feeds'],
  ['geo', 'geo'],
  ['import', 'cases'],
  ['import', 'import'],
  ['json', 'json'],
  ['label', 'label'],
  ['label', 'sparing'],
  ['label', 'travel'],
  ['map', 'pictures'],
  ['paint', 'paint'],
  ['parse', 'parsers'],
  ['parse', 'scales'],
  ['read', 'readers'],
  ['scene', 'layers'],
  ['scene', 'playback'],
  ['scene', 'scene'],
  ['session', 'maps'],
  ['store', 'blocks'],
  ['store', 'failures'],
  ['store', 'store'],
  ['streets', 'streets'],
  ['tiles', 'tiles'],
  ['transition', 'theorems'],
  ['transition', 'transition'],
  ['ui', 'live'],
  ['ui', 'window'],
]
foreach suite : suites
  name = 'test_' + suite[1]
  program = executable(name, suite[0] / name + '.c', dependencies: support)
  test(suite[1], program, depends: glidemap, is_parallel: false, timeout: 900)
endforeach

foreach name : ['kinds', 'labeling', 'live', 'picture', 'store', 'streets', 'tracks', 'window']
  executable('bench_' + name, 'bench/bench_' + name + '.c', dependencies: support)
endforeach

# Compiled here so that the linters see them; scripts/fuzz links them with libFuzzer.
static_library('fuzz_parsers', 'parse/fuzz_parsers.c', dependencies: import_dep)
static_library('fuzz_tiles', 'streets/fuzz_tiles.c', dependencies: streets_dep)

# A folder that uses one which its meson.build does not name fails to link here.
foreach folder : [
  'base', 'geo', 'label', 'transition', 'parse', 'unpack', 'rows', 'json', 'read', 'codec', 'store', 'column', 'query', 'profile', 'gazetteer', 'detect', 'net', 'import',
  'feed', 'tiles', 'streets',
  'scene', 'commands', 'paint', 'map', 'publish', 'session', 'widgets', 'app', 'dialogs', 'ui',
]
  executable(
    'links_' + folder,
    'support/empty_main.c',
    link_whole: get_variable(folder + '_lib'),
    dependencies: get_variable(folder + '_dep'),
  )
endforeach
