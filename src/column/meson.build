uses = [store_dep]
column_lib = static_library(
  'column',
  files(
    'by_row.c',
    'by_value.c',
    'column.c',
    'dictionary.c',
    'reading.c',
    'scan.c',
    'stored_cells.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
column_dep = declare_dependency(link_with: column_lib, include_directories: sources, dependencies: uses)
