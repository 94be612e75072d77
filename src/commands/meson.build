uses = [scene_dep]
commands_lib = static_library(
  'commands',
  files(
    'command.c',
    'command_words.c',
    'layer_commands.c',
    'map_commands.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
commands_dep = declare_dependency(link_with: commands_lib, include_directories: sources, dependencies: uses)
