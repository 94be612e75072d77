uses = [base_libc_dep]
geo_lib = static_library(
  'geo',
  files(
    'adjacency.c',
    'areas.c',
    'grid.c',
    'motion.c',
    'segment.c',
    'shapes.c',
    'tally.c',
    'viewport.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
geo_dep = declare_dependency(link_with: geo_lib, include_directories: sources, dependencies: uses)
