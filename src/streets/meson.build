uses = [paint_dep, tiles_dep, protobuf]
streets_lib = static_library(
  'streets',
  files(
    'draw.c',
    'mvt.c',
    'schemas.c',
    'stock.c',
    'street_tile.c',
    'stretches.c',
    'style.c',
  ),
  from_proto.process('vector_tile.proto'),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
streets_dep = declare_dependency(link_with: streets_lib, include_directories: sources, dependencies: uses)
