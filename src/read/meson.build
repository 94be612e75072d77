uses = [rows_dep, json_dep, csv, dependency('expat', include_type: 'system')]
read_lib = static_library(
  'read',
  files(
    'delimited.c',
    'hurdat2.c',
    'kml.c',
    'ogr.c',
    'shape_file.c',
    'table.c',
    'tcx.c',
    'xlsx.c',
    'xml.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
read_dep = declare_dependency(link_with: read_lib, include_directories: sources, dependencies: uses)
