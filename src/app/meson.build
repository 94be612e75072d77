uses = [feed_dep, publish_dep, session_dep, widgets_dep]
app_lib = static_library(
  'app',
  files(
    'app.c',
    'column_summary.c',
    'comparison.c',
    'exporter.c',
    'following.c',
    'histogram_counter.c',
    'importer.c',
    'live.c',
    'searcher.c',
    'series_finder.c',
    'settings.c',
    'store_watcher.c',
    'store_worker.c',
    'thumbnails.c',
    'transition_log.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
app_dep = declare_dependency(link_with: app_lib, include_directories: sources, dependencies: uses)
