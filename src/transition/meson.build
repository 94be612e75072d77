uses = [label_dep]
transition_lib = static_library(
  'transition',
  files(
    'changes.c',
    'dag.c',
    'flow.c',
    'move_graph.c',
    'naive.c',
    'plan.c',
    'simultaneous.c',
    'style.c',
    'timetable.c',
    'weighted.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
transition_dep = declare_dependency(link_with: transition_lib, include_directories: sources, dependencies: uses)
