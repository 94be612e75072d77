cli_lib = static_library(
  'cli',
  files(
    'export.c',
    'flags.c',
    'follow.c',
    'import.c',
    'inputs.c',
    'list.c',
    'main.c',
    'plan.c',
    'progress.c',
    'progress_window.c',
    'remove.c',
    'render.c',
    'replay.c',
    'study.c',
    'window.c',
  ),
  dependencies: ui_dep,
)
cli_dep = declare_dependency(link_whole: cli_lib, dependencies: ui_dep)
