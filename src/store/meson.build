uses = [codec_dep, parse_dep, sqlite]
store_lib = static_library(
  'store',
  files(
    'block.c',
    'block_writer.c',
    'catalog.c',
    'categories.c',
    'chunk_packing.c',
    'chunk_reader.c',
    'chunk_writer.c',
    'dataset.c',
    'impossible_fixes.c',
    'indexer.c',
    'keys.c',
    'migration.c',
    'reader.c',
    'record.c',
    'sql.c',
    'store.c',
    'track_writer.c',
    'writer.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
store_dep = declare_dependency(link_with: store_lib, include_directories: sources, dependencies: uses)
