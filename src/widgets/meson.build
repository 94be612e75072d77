uses = [
  paint_dep,
  sdl,
  dependency('SDL2_ttf', include_type: 'system'),
  dependency('fontconfig', include_type: 'system'),
]
widgets_lib = static_library(
  'widgets',
  files(
    'controls.c',
    'gui.c',
    'panel.c',
    'readout.c',
    'task_card.c',
    'text_field.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
widgets_dep = declare_dependency(link_with: widgets_lib, include_directories: sources, dependencies: uses)
