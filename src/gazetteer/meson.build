gazetteer_data = import('gnome').compile_resources(
  'gazetteer_data',
  'gazetteer.gresource.xml',
  c_name: 'gazetteer',
  source_dir: '../../assets/gazetteer',
)
# Generated code, which our warnings are not for.
gazetteer_data_lib = static_library('gazetteer_data', gazetteer_data[0], c_args: '-w', dependencies: gio)
uses = [parse_dep, gio, declare_dependency(link_with: gazetteer_data_lib)]
gazetteer_lib = static_library(
  'gazetteer',
  files(
    'built_in.c',
    'gazetteer.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
gazetteer_dep = declare_dependency(link_with: gazetteer_lib, include_directories: sources, dependencies: uses)
