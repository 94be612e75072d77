support_uses = uses + dependency('cmocka', include_type: 'system')
support_lib = static_library(
  'support',
  files(
    'support/desktop.c',
    'support/feed_server.c',
    'support/figures.c',
    'support/harness.c',
    'support/library_frames.c',
    'support/scatter.c',
    'support/stored.c',
    'support/tile_server.c',
  ),
  c_args: [
    '-DSOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
    '-DBUILD_FOLDER="@0@"'.format(meson.project_build_root()),
  ],
  dependencies: support_uses,
)
support = declare_dependency(link_with: support_lib, dependencies: support_uses)

# The tests start their own copy of the program, thousands of times. Under AddressSanitizer half of
# a start would go into loading these libraries, which most runs never call.
late_names = ['SDL2', 'SDL2_image', 'SDL2_ttf', 'X11', 'archive', 'cairo', 'curl', 'fontconfig', 'pango-1.0', 'pangocairo-1.0']
late_files = []
foreach name : get_option('b_sanitize').contains('address') ? late_names : []
  late_files += run_command(cc.cmd_array(), '-print-file-name=lib@0@.so'.format(name), check: true).stdout().strip()
endforeach
late_flags = custom_target(
  input: libraries,
  output: 'late.flags',
  command: [find_program('python3'), files('support/late_libraries.py'), '@OUTPUT@', '@INPUT@', late_files],
)
linking = {'link_args': ['-lc', '-Wl,@' + late_flags.full_path()], 'link_depends': late_flags, 'dependencies': uses}
glidemap = executable('glidemap', 'support/shared_memory.c', link_whole: library, kwargs: linking)

# The recount of real frames and the study are about results, so their labelers run without a sanitizer.
plain_labeling = []
if get_option('b_sanitize') != 'none'
  plain_labeling = static_library(
    'plain_labeling',
    glidelabel_sources,
    include_directories: '../src',
    override_options: ['b_sanitize=none', 'optimization=2'],
  )
endif
glidemap_plain = executable('glidemap-plain', link_whole: [plain_labeling, library], kwargs: linking)

# The tests of a folder of src are in the folder of that name.
suites = {
  'base': ['geo', 'parsers', 'polygons', 'projections', 'scales'],
  'labeling': ['label', 'library', 'sparing', 'theorems', 'transition', 'travel'],
  'data': ['answers', 'blocks', 'column', 'failures', 'listing', 'store'],
  'ingest': ['cases', 'feeds', 'import', 'json', 'kinds', 'places', 'readers', 'readings'],
  'model': ['by_hand', 'comparison', 'documents', 'groups', 'kept_scenes', 'layers', 'maps', 'notes', 'playback', 'projected', 'scene', 'settings', 'time_parts', 'trial_design', 'within'],
  'draw': ['figures', 'paint', 'pictures', 'streets', 'tiles', 'web_page'],
  'window': ['asking', 'editing', 'formats', 'live', 'trial', 'window', 'world'],
  'cli': ['commands', 'count', 'real_inputs'],
}
foreach folder, names : suites
  foreach name : names
    # The library's suite makes allocations fail.
    wraps = name == 'library' ? '-Wl,--wrap=calloc,--wrap=realloc' : []
    starts = name in ['commands', 'real_inputs'] ? [glidemap, glidemap_plain] : glidemap
    program = executable('test_' + name, folder / 'test_' + name + '.c', link_args: wraps, dependencies: support)
    alias_target('suite_' + name, program, starts)
    test(name, program, depends: starts, is_parallel: false, timeout: 900)
  endforeach
endforeach

foreach name : ['asking', 'kinds', 'labeling', 'live', 'module', 'picture', 'store', 'streets', 'tracks', 'window', 'world']
  executable('bench_' + name, 'bench/bench_' + name + '.c', dependencies: support)
endforeach

# Compiled here so that the linters see them. scripts/fuzz links the fuzzers with libFuzzer.
static_library('fuzzers', 'ingest/fuzz_parsers.c', 'draw/fuzz_tiles.c', 'labeling/fuzz_library.c', '../web/module/exports.c', dependencies: uses)
executable('example', '../examples/glidelabel.c', include_directories: '../src/labeling/library', link_with: glidelabel)
