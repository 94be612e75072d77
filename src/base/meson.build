sources = files('''
  failure.c locale_text.c memory.c number.c numbering.c output_file.c parallel.c timestamp.c worker.c
  geo/areas.c geo/drawn_area.c geo/hexagons.c geo/polygon_forms.c geo/polygon_index.c geo/polygons.c
  geo/shapes.c geo/world.c
  net/backoff.c net/fetcher.c net/freshness.c net/response.c net/status.c
  parse/atlas_codes.c parse/calendar.c parse/classes.c parse/column_list.c parse/column_meaning.c
  parse/column_names.c parse/condition.c parse/coordinates.c parse/decimal.c parse/formula_guard.c
  parse/markers.c parse/number_column.c parse/ordering.c parse/row_rules.c parse/spelling.c
  parse/template.c parse/time_numbers.c parse/time_parts.c parse/time_text.c parse/time_words.c
  parse/titles.c parse/zone.c
  projection/fitting.c projection/named.c projection/paths.c projection/proj_api.c
  projection/projected_shapes.c projection/projection.c projection/table.c projection/viewport.c
'''.split())
packages = ['glib-2.0', 'libcurl']
uses += [cc.find_library('m'), dependency('threads')]

# PROJ and GDAL are loaded at run time, under the names that the linker would have recorded.
foreach name : ['proj', 'gdal']
  file = run_command(cc.cmd_array(), '-print-file-name=lib@0@.so'.format(name), check: true).stdout().strip()
  soname = run_command('objdump', '-p', file, check: true).stdout().split('SONAME')[1].split()[0]
  uses += [
    dependency(name, include_type: 'system').partial_dependency(compile_args: true),
    declare_dependency(compile_args: '-D@0@_SONAME="@1@"'.format(name.to_upper(), soname)),
  ]
endforeach
uses += cc.find_library('dl', required: false)
