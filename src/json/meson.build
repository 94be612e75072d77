uses = [rows_dep, dependency('yajl', include_type: 'system')]
json_lib = static_library(
  'json',
  files(
    'json.c',
    'json_path.c',
    'json_stream.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
json_dep = declare_dependency(link_with: json_lib, include_directories: sources, dependencies: uses)
