uses = [parse_dep, sqlite, jansson, csv]
store_lib = static_library(
  'store',
  files(
    'catalog.c',
    'categories.c',
    'chunk_reader.c',
    'chunk_writer.c',
    'column.c',
    'dataset.c',
    'density.c',
    'export.c',
    'histogram.c',
    'indexer.c',
    'layer_choices.c',
    'layer_data.c',
    'query.c',
    'record.c',
    'search.c',
    'sql.c',
    'store.c',
    'writer.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
store_dep = declare_dependency(link_with: store_lib, include_directories: sources, dependencies: uses)
