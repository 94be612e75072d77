uses = [store_dep, transition_dep]
scene_lib = static_library(
  'scene',
  files(
    'camera.c',
    'command.c',
    'command_words.c',
    'engine.c',
    'layer.c',
    'layer_commands.c',
    'map_commands.c',
    'playback.c',
    'player.c',
    'scene.c',
    'sites.c',
    'state.c',
    'step.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
scene_dep = declare_dependency(link_with: scene_lib, include_directories: sources, dependencies: uses)
