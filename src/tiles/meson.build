uses = [geo_dep, net_dep, sqlite, dependency('SDL2_image', include_type: 'system')]
tiles_lib = static_library(
  'tiles',
  files(
    'cache.c',
    'downloads.c',
    'html.c',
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
