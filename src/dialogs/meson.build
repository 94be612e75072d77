uses = [app_dep]
dialogs_lib = static_library(
  'dialogs',
  files(
    'chooser.c',
    'export_dialog.c',
    'import_dialog.c',
    'info.c',
    'open_dialogs.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
dialogs_dep = declare_dependency(link_with: dialogs_lib, include_directories: sources, dependencies: uses)
