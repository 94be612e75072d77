uses = [
  rows_dep,
  json_dep,
  csv,
  dependency('expat', include_type: 'system'),
  dependency('libexif', include_type: 'system'),
  protobuf,
]
read_lib = static_library(
  'read',
  files(
    'delimited.c',
    'gtfs.c',
    'hurdat2.c',
    'kml.c',
    'news_feed.c',
    'ogr.c',
    'osm.c',
    'photos.c',
    'quakeml.c',
    'reshape.c',
    'shape_file.c',
    'table.c',
    'tcx.c',
    'xlsx.c',
    'xml.c',
  ),
  from_proto.process('gtfs_realtime.proto'),
  include_directories: sources,
  implicit_include_directories: false,
  dependencies: uses,
)
read_dep = declare_dependency(link_with: read_lib, include_directories: sources, dependencies: uses)
