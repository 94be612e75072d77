uses = [state_dep]
scene_lib = static_library(
  'scene',
  files(
    'area_fills.c',
    'camera.c',
    'dots.c',
    'engine.c',
    'forecast.c',
    'label_texts.c',
    'layer_points.c',
    'layer_query.c',
    'playback.c',
    'player.c',
    'scene.c',
    'sites.c',
    'sizes.c',
    'spared_sites.c',
    'step.c',
    'stride.c',
    'ways.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
scene_dep = declare_dependency(link_with: scene_lib, include_directories: sources, dependencies: uses)
