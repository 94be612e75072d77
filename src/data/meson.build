sources = files('''
  codec/cells.c codec/checksum.c codec/compression.c codec/integers.c codec/text_list.c
  codec/wordings.c
  column/by_row.c column/by_time.c column/by_value.c column/column.c column/dictionary.c
  column/reading.c column/row_bits.c column/scan.c column/stored_cells.c
  count/bar_counts.c count/bar_limits.c count/bars.c count/column_facts.c count/count.c
  count/group_layer.c count/group_names.c count/grouping.c count/groups.c count/listing.c
  count/measure.c count/place_column.c count/row_order.c count/shown_rows.c count/values.c
  gazetteer/built_in.c gazetteer/built_in_polygons.c gazetteer/gazetteer.c gazetteer/name_keys.c
  gazetteer/nearest.c
  query/amounts.c query/curve.c query/density.c query/density_peak.c query/export.c
  query/group_choices.c query/histogram.c query/identity.c query/label_parts.c query/layer_cache.c
  query/layer_choices.c query/layer_colours.c query/layer_data.c query/layer_filter.c
  query/locator.c query/point_ids.c query/point_set.c query/points.c query/readings.c
  query/remembered.c query/row_mark.c query/search.c query/series.c query/suggestions.c
  query/track_query.c query/trips.c query/within.c
  store/block.c store/block_writer.c store/catalog.c store/categories.c store/chunk_packing.c
  store/chunk_reader.c store/chunk_writer.c store/copy.c store/dataset.c store/document_table.c
  store/fields.c store/impossible_fixes.c store/indexer.c store/keys.c store/kind.c
  store/migration.c store/outline_sum.c store/reader.c store/record.c store/rules_table.c
  store/rules_writer.c store/skipped_rows.c store/soundness.c store/sql.c store/store.c
  store/tables.c store/track_writer.c store/writer.c
'''.split())
packages = ['gio-2.0', 'jansson', 'libzstd', 'sqlite3']

gazetteer = gnome.compile_resources('gazetteer', 'gazetteer/gazetteer.gresource.xml', source_dir: '../../assets/gazetteer', extra_args: for_compiler)
# Generated code, which our warnings are not for.
gazetteer_lib = static_library('gazetteer', gazetteer[0], c_args: '-w', dependencies: gio)
uses += [cc.find_library('csv'), declare_dependency(link_with: gazetteer_lib)]
