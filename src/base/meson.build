# Two libraries, so that geo, label and transition can do without GLib.
base_libc_lib = static_library(
  'base_libc',
  files('memory.c', 'number.c', 'timestamp.c'),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: libm,
)
base_libc_dep = declare_dependency(link_with: base_libc_lib, include_directories: sources, dependencies: libm)

uses = [base_libc_dep, glib, threads]
base_lib = static_library(
  'base',
  files('failure.c', 'output_file.c', 'parallel.c', 'worker.c'),
  implicit_include_directories: false,
  dependencies: uses,
)
base_dep = declare_dependency(link_with: base_lib, dependencies: uses)
