uses = [rows_dep, dependency('yajl', include_type: 'system')]
json_lib = static_library(
  'json',
  files(
    'cells.c',
    'envelope.c',
    'findings.c',
    'json.c',
    'keys.c',
    'kinds.c',
    'path.c',
    'publishers.c',
    'record_rows.c',
    'search.c',
    'series.c',
    'stream.c',
    'tree.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
json_dep = declare_dependency(link_with: json_lib, include_directories: sources, dependencies: uses)
