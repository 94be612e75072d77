uses = [profile_dep, gazetteer_dep, read_dep, query_dep]
detect_lib = static_library(
  'detect',
  files(
    'atlas.c',
    'day_order.c',
    'defaults.c',
    'detect.c',
    'detect_ends.c',
    'detect_place.c',
    'detect_time.c',
    'detect_track.c',
    'interpretation.c',
    'kinds.c',
    'label_columns.c',
    'mapping.c',
    'named_places.c',
    'options.c',
    'publishers.c',
    'ranking.c',
    'time_columns.c',
    'time_reading.c',
    'value_columns.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
detect_dep = declare_dependency(link_with: detect_lib, include_directories: sources, dependencies: uses)
