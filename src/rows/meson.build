# GDAL is loaded at run time, under the name that the linker would have recorded.
gdal = dependency('gdal', include_type: 'system')
gdal_library = run_command(cc.cmd_array(), '-print-file-name=libgdal.so', check: true).stdout().strip()
gdal_headers = run_command('objdump', '-p', gdal_library, check: true).stdout()
gdal_soname = gdal_headers.split('SONAME')[1].split()[0]
uses = [
  parse_dep,
  unpack_dep,
  cc.find_library('dl', required: false),
  gdal.partial_dependency(compile_args: true),
]
rows_lib = static_library(
  'rows',
  files(
    'gdal_api.c',
    'geometry.c',
    'nesting.c',
    'rows.c',
    'spool.c',
  ),
  c_args: '-DGDAL_SONAME="@0@"'.format(gdal_soname),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
rows_dep = declare_dependency(link_with: rows_lib, include_directories: sources, dependencies: uses)
