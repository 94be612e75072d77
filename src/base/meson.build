sources = files('''
  failure.c locale_text.c memory.c number.c numbering.c output_file.c parallel.c timestamp.c
  worker.c
  geo/areas.c geo/drawn_area.c geo/hexagons.c geo/polygon_forms.c geo/polygon_index.c geo/polygons.c
  geo/shapes.c geo/viewport.c
  net/backoff.c net/fetcher.c net/freshness.c net/response.c net/status.c
  parse/atlas_codes.c parse/calendar.c parse/classes.c parse/column_list.c parse/column_meaning.c
  parse/column_names.c parse/condition.c parse/coordinates.c parse/decimal.c parse/formula_guard.c
  parse/markers.c parse/number_column.c parse/ordering.c parse/row_rules.c parse/spelling.c
  parse/template.c parse/time_numbers.c parse/time_parts.c parse/time_text.c parse/time_words.c
  parse/titles.c parse/zone.c
'''.split())
packages = ['glib-2.0', 'libcurl']
uses += [cc.find_library('m'), dependency('threads')]
