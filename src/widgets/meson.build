uses = [paint_dep, sdl]
widgets_lib = static_library(
  'widgets',
  files(
    'gui.c',
    'panel.c',
    'task_card.c',
    'text_field.c',
    'widgets.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
widgets_dep = declare_dependency(link_with: widgets_lib, include_directories: sources, dependencies: uses)
