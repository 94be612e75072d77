uses = [detect_dep]
import_lib = static_library(
  'import',
  files(
    'batches.c',
    'convert.c',
    'early_sample.c',
    'feed_key.c',
    'identity.c',
    'import.c',
    'inherit.c',
    'opened_file.c',
    'preview.c',
    'reopen.c',
    'row_counts.c',
    'summary.c',
    'table_shape.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
import_dep = declare_dependency(link_with: import_lib, include_directories: sources, dependencies: uses)
