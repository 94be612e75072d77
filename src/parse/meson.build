uses = [base_dep, geo_dep]
parse_lib = static_library(
  'parse',
  files(
    'calendar.c',
    'classes.c',
    'column_list.c',
    'column_names.c',
    'condition.c',
    'coordinates.c',
    'decimal.c',
    'formula_guard.c',
    'markers.c',
    'number_column.c',
    'ordering.c',
    'spelling.c',
    'template.c',
    'time_numbers.c',
    'time_text.c',
    'time_words.c',
    'titles.c',
    'zone.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
parse_dep = declare_dependency(link_with: parse_lib, include_directories: sources, dependencies: uses)
