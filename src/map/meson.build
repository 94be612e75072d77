uses = [paint_dep, scene_dep, streets_dep, gio, declare_dependency(link_with: assets)]
map_lib = static_library(
  'map',
  files(
    'annotations.c',
    'areas.c',
    'assets.c',
    'backdrop.c',
    'basemap.c',
    'captions.c',
    'density.c',
    'dots.c',
    'keys.c',
    'labels.c',
    'legend.c',
    'measurer.c',
    'name_room.c',
    'outlines.c',
    'places.c',
    'street_layer.c',
    'street_names.c',
    'tile_layer.c',
    'trails.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
map_dep = declare_dependency(link_with: map_lib, include_directories: sources, dependencies: uses)
