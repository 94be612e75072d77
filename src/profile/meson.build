uses = [read_dep]
profile_lib = static_library(
  'profile',
  files(
    'profile.c',
    'relations.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
profile_dep = declare_dependency(link_with: profile_lib, include_directories: sources, dependencies: uses)
