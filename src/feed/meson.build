uses = [import_dep, net_dep]
feed_lib = static_library(
  'feed',
  files(
    'address.c',
    'download.c',
    'follow.c',
    'lines.c',
    'open.c',
    'pages.c',
    'tail.c',
    'target.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
feed_dep = declare_dependency(link_with: feed_lib, include_directories: sources, dependencies: uses)
