uses = [base_dep, dependency('libcurl', version: '>=7.87', include_type: 'system')]
net_lib = static_library(
  'net',
  files(
    'backoff.c',
    'fetcher.c',
    'freshness.c',
    'response.c',
    'status.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
net_dep = declare_dependency(link_with: net_lib, include_directories: sources, dependencies: uses)
