uses = [query_dep, transition_dep]
scene_lib = static_library(
  'scene',
  files(
    'camera.c',
    'dots.c',
    'engine.c',
    'forecast.c',
    'label_texts.c',
    'layer.c',
    'layer_points.c',
    'layer_query.c',
    'layer_stack.c',
    'notes.c',
    'playback.c',
    'player.c',
    'scene.c',
    'sites.c',
    'sizes.c',
    'spared_sites.c',
    'state.c',
    'step.c',
    'stride.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
scene_dep = declare_dependency(link_with: scene_lib, include_directories: sources, dependencies: uses)
