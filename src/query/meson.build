uses = [column_dep, gazetteer_dep, jansson, csv]
query_lib = static_library(
  'query',
  files(
    'amounts.c',
    'density.c',
    'density_peak.c',
    'export.c',
    'histogram.c',
    'identity.c',
    'layer_cache.c',
    'layer_choices.c',
    'layer_colours.c',
    'layer_data.c',
    'layer_filter.c',
    'point_set.c',
    'points.c',
    'readings.c',
    'search.c',
    'series.c',
    'suggestions.c',
    'track_query.c',
    'trips.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
query_dep = declare_dependency(link_with: query_lib, include_directories: sources, dependencies: uses)
