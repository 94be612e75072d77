sources = files('''
  map/annotations.c map/areas.c map/assets.c map/backdrop.c map/basemap.c map/basemap_file.c
  map/captions.c map/density.c map/dots.c map/figure.c map/figure_key.c map/figure_words.c
  map/ground_paths.c map/keys.c map/labels.c map/legend.c map/measurer.c map/name_room.c
  map/outlines.c map/places.c map/street_layer.c map/street_names.c map/tile_layer.c map/trails.c
  paint/area_mask.c paint/area_vectors.c paint/blend.c paint/cairo_shapes.c paint/compositor.c
  paint/display_list.c paint/dot_look.c paint/drawable_text.c paint/glyph.c paint/ground_ink.c
  paint/label_look.c paint/look.c paint/look_draw.c paint/png.c paint/sprites.c paint/strokes.c
  paint/svg_markup.c paint/theme.c paint/typesetter.c paint/vector.c
  publish/film.c publish/gif.c publish/mp4.c publish/page.c publish/palette.c publish/picture.c
  publish/plan_stills.c publish/playback_film.c publish/script_steps.c
  streets/draw.c streets/mvt.c streets/schemas.c streets/stock.c streets/street_tile.c
  streets/stretches.c streets/style.c
  tiles/cache.c tiles/content.c tiles/description.c tiles/downloads.c tiles/html.c tiles/image.c
  tiles/loader.c tiles/mailbox.c tiles/mbtiles.c tiles/packing.c tiles/pmtiles.c tiles/remote.c
  tiles/source.c tiles/tile_file.c
  web/clock.c web/content.c web/details.c web/ground.c web/key.c web/marks.c web/markup.c
  web/plane.c web/rows.c web/shapes.c web/sheet.c web/views.c web/web_page.c
'''.split())
sources += from_proto.process('streets/vector_tile.proto', extra_args: '-I' + meson.current_source_dir() / 'streets')
packages = ['cgif', 'libbrotlidec', 'libpng', 'pangocairo', 'pixman-1', 'SDL2_image']
uses += declare_dependency(link_with: assets)
