uses = [base_dep, geo_dep, zstd]
codec_lib = static_library(
  'codec',
  files(
    'cells.c',
    'compression.c',
    'integers.c',
    'text_list.c',
    'wordings.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
codec_dep = declare_dependency(link_with: codec_lib, include_directories: sources, dependencies: uses)
