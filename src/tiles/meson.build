uses = [
  geo_dep,
  glib,
  sqlite,
  threads,
  dependency('libcurl', version: '>=7.87', include_type: 'system'),
  dependency('SDL2_image', include_type: 'system'),
]
tiles_lib = static_library(
  'tiles',
  files(
    'backoff.c',
    'cache.c',
    'downloads.c',
    'fetcher.c',
    'freshness.c',
    'image.c',
    'loader.c',
    'mailbox.c',
    'mbtiles.c',
    'source.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
tiles_dep = declare_dependency(link_with: tiles_lib, include_directories: sources, dependencies: uses)
