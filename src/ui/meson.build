uses = [dialogs_dep, x11]
ui_lib = static_library(
  'ui',
  files(
    'counters.c',
    'desktop.c',
    'details.c',
    'filters.c',
    'gestures.c',
    'keyboard.c',
    'keys.c',
    'layer_list.c',
    'layer_panel.c',
    'layout.c',
    'menus.c',
    'metrics_panel.c',
    'overlays.c',
    'search.c',
    'series_chart.c',
    'ticks.c',
    'timeline.c',
    'top_bar.c',
    'window.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
ui_dep = declare_dependency(link_with: ui_lib, include_directories: sources, dependencies: uses)
