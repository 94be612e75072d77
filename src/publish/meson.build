uses = [map_dep, dependency('cgif', include_type: 'system')]
publish_lib = static_library(
  'publish',
  files(
    'film.c',
    'gif.c',
    'mp4.c',
    'palette.c',
    'picture.c',
    'plan_stills.c',
    'playback_film.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
publish_dep = declare_dependency(link_with: publish_lib, include_directories: sources, dependencies: uses)
