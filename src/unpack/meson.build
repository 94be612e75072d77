uses = [
  base_dep,
  dependency('zlib', include_type: 'system'),
  dependency('uchardet', include_type: 'system'),
  dependency('libarchive', include_type: 'system'),
]
unpack_lib = static_library(
  'unpack',
  files(
    'archive.c',
    'conversion.c',
    'encoding.c',
    'format.c',
    'head.c',
    'identify.c',
    'members.c',
    'source.c',
  ),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
unpack_dep = declare_dependency(link_with: unpack_lib, include_directories: sources, dependencies: uses)
