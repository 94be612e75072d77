sources = files('''
  detect/atlas.c detect/day_order.c detect/defaults.c detect/detect.c detect/detect_ends.c
  detect/detect_place.c detect/detect_time.c detect/detect_track.c detect/header_dates.c
  detect/interpretation.c detect/kinds.c detect/label_columns.c detect/mapping.c
  detect/named_places.c detect/options.c detect/own_areas.c detect/place_choice.c
  detect/place_report.c detect/profile.c detect/publishers.c detect/ranking.c detect/relations.c
  detect/rounds.c detect/time_columns.c detect/time_reading.c detect/value_columns.c
  feed/address.c feed/download.c feed/follow.c feed/lines.c feed/open.c feed/page_joiner.c
  feed/pages.c feed/tail.c feed/target.c
  import/batches.c import/convert.c import/description.c import/early_sample.c import/feed_key.c
  import/identity.c import/import.c import/inherit.c import/opened_file.c import/placeholders.c
  import/preview.c import/reopen.c import/row_counts.c import/row_filter.c import/summary.c
  import/table_shape.c
  json/cells.c json/envelope.c json/findings.c json/json.c json/keys.c json/kinds.c json/path.c
  json/publishers.c json/record_rows.c json/search.c json/series.c json/stream.c json/tree.c
  read/delimited.c read/features.c read/gtfs.c read/hurdat2.c read/kml.c read/news_feed.c read/ogr.c
  read/osm.c read/photos.c read/quakeml.c read/reshape.c read/shape_file.c read/table.c read/tcx.c
  read/xlsx.c read/xml.c
  rows/gdal_api.c rows/geometry.c rows/nesting.c rows/rows.c rows/spool.c
  unpack/archive.c unpack/conversion.c unpack/encoding.c unpack/format.c unpack/head.c
  unpack/identify.c unpack/members.c unpack/source.c
'''.split())
sources += from_proto.process('read/gtfs_realtime.proto', extra_args: '-I' + meson.current_source_dir() / 'read')
packages = ['expat', 'libarchive', 'libexif', 'libprotobuf-c', 'uchardet', 'yajl', 'zlib']
