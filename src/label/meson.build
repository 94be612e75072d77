uses = [geo_dep]
label_lib = static_library(
  'label',
  files(
    'assignment.c',
    'conflicts.c',
    'greedy.c',
    'horizon.c',
    'itinerary.c',
    'labeler.c',
    'labeling.c',
    'look_ahead.c',
    'problem.c',
    'promises.c',
    'ranking.c',
    'search.c',
    'selection.c',
    'sparing.c',
    'spots.c',
    'stable.c',
    'succession.c',
    'thinning.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
label_dep = declare_dependency(link_with: label_lib, include_directories: sources, dependencies: uses)
