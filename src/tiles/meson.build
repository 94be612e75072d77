uses = [
  geo_dep,
  net_dep,
  sqlite,
  jansson,
  zstd,
  dependency('SDL2_image', include_type: 'system'),
  dependency('libbrotlidec', include_type: 'system'),
  dependency('zlib', include_type: 'system'),
]
tiles_lib = static_library(
  'tiles',
  files(
    'cache.c',
    'content.c',
    'description.c',
    'downloads.c',
    'html.c',
    'image.c',
    'loader.c',
    'mailbox.c',
    'mbtiles.c',
    'packing.c',
    'pmtiles.c',
    'remote.c',
    'source.c',
    'tile_file.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
tiles_dep = declare_dependency(link_with: tiles_lib, include_directories: sources, dependencies: uses)
