uses = [commands_dep]
session_lib = static_library(
  'session',
  files(
    'frames.c',
    'metrics.c',
    'recording.c',
    'script.c',
    'study.c',
    'study_plot.c',
    'study_report.c',
    'trace.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
session_dep = declare_dependency(link_with: session_lib, include_directories: sources, dependencies: uses)
