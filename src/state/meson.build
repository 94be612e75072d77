uses = [query_dep, transition_dep]
state_lib = static_library(
  'state',
  files('layer.c', 'layer_stack.c', 'notes.c', 'state.c'),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
state_dep = declare_dependency(link_with: state_lib, include_directories: sources, dependencies: uses)
