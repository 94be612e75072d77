support_uses = [ui_dep, dependency('cmocka', include_type: 'system')]
support_lib = static_library(
  'support',
  files('support/desktop.c', 'support/harness.c', 'support/scatter.c', 'support/tile_server.c'),
  c_args: [
    '-DSOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
    '-DBUILD_FOLDER="@0@"'.format(meson.project_build_root()),
  ],
  dependencies: support_uses,
)
support = declare_dependency(link_with: support_lib, dependencies: support_uses)

suites = [
  'commands', 'formats', 'geo', 'import', 'label', 'paint', 'parsers', 'real_inputs', 'scene',
  'store', 'theorems', 'tiles', 'transition', 'window',
]
foreach suite : suites
  program = executable('test_' + suite, 'test_' + suite + '.c', dependencies: support)
  test(suite, program, depends: glidemap, is_parallel: false, timeout: 900)
endforeach

foreach name : ['labeling', 'store', 'window']
  executable('bench_' + name, 'bench_' + name + '.c', dependencies: support)
endforeach

# Compiled here so that the linters see it; scripts/fuzz links it with libFuzzer.
static_library('fuzz_parsers', 'fuzz_parsers.c', dependencies: import_dep)

# A folder that uses one which its meson.build does not name fails to link here.
foreach folder : ['geo', 'label', 'transition', 'store', 'import', 'tiles', 'scene', 'paint', 'session', 'ui']
  executable(
    'links_' + folder,
    'support/empty_main.c',
    link_whole: get_variable(folder + '_lib'),
    dependencies: get_variable(folder + '_dep'),
  )
endforeach
