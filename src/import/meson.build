# GDAL is loaded at run time, under the name that the linker would have recorded.
gdal = dependency('gdal', include_type: 'system')
gdal_library = run_command(cc.cmd_array(), '-print-file-name=libgdal.so', check: true).stdout().strip()
gdal_headers = run_command('objdump', '-p', gdal_library, check: true).stdout()
gdal_soname = gdal_headers.split('SONAME')[1].split()[0]

uses = [
  store_dep,
  threads,
  cc.find_library('dl', required: false),
  dependency('uchardet', include_type: 'system'),
  dependency('libarchive', include_type: 'system'),
  gdal.partial_dependency(compile_args: true),
]
import_lib = static_library(
  'import',
  files(
    'atlas.c',
    'column_names.c',
    'convert.c',
    'coordinates.c',
    'day_order.c',
    'decimal.c',
    'defaults.c',
    'delimited.c',
    'detect_content.c',
    'detect_place.c',
    'detect_time.c',
    'encoding.c',
    'filter.c',
    'gdal_api.c',
    'geometry.c',
    'identity.c',
    'import.c',
    'mapping.c',
    'nesting.c',
    'ogr.c',
    'options.c',
    'quoted_coordinates.c',
    'reading.c',
    'rows.c',
    'source.c',
    'spelling.c',
    'table.c',
    'tally.c',
    'time_text.c',
    'time_words.c',
    'unpack.c',
  ),
  c_args: '-DGDAL_SONAME="@0@"'.format(gdal_soname),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
import_dep = declare_dependency(link_with: import_lib, include_directories: sources, dependencies: uses)
