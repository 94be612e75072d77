uses = [
  base_dep,
  label_dep,
  dependency('libpng', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
  dependency('pixman-1', include_type: 'system'),
]
paint_lib = static_library(
  'paint',
  files(
    'area_mask.c',
    'area_vectors.c',
    'blend.c',
    'cairo_shapes.c',
    'compositor.c',
    'display_list.c',
    'dot_look.c',
    'glyph.c',
    'label_look.c',
    'look.c',
    'look_draw.c',
    'png.c',
    'sprites.c',
    'strokes.c',
    'theme.c',
    'typesetter.c',
    'vector.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
paint_dep = declare_dependency(link_with: paint_lib, include_directories: sources, dependencies: uses)
