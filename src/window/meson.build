sources = files('''
  app/app.c app/chart_counter.c app/column_summary.c app/comparison.c app/editing.c app/export_job.c
  app/exporter.c app/fact_finder.c app/following.c app/histogram_counter.c app/importer.c app/live.c
  app/map_loader.c app/maps.c app/open_map.c app/preferences.c app/preferences_migration.c
  app/recovery.c app/saver.c app/scene_pictures.c app/searcher.c app/series_finder.c
  app/store_watcher.c app/store_worker.c app/table_lines.c app/table_saver.c app/thumbnails.c
  app/transition_log.c
  trial/panel.c trial/sitting.c trial/trial_window.c
  ui/area_handles.c ui/area_tools.c ui/chart.c ui/charts_panel.c ui/chips.c ui/chooser.c
  ui/counters.c ui/desktop.c ui/details.c ui/export_dialog.c ui/export_preview.c ui/file_menus.c
  ui/filters.c ui/gestures.c ui/group_controls.c ui/group_details.c ui/import_dialog.c ui/info.c
  ui/key_controls.c ui/keyboard.c ui/keys.c ui/layer_list.c ui/layer_panel.c ui/layout.c
  ui/mend_dialog.c ui/menus.c ui/metrics_panel.c ui/note_tools.c ui/open_dialogs.c ui/overlays.c
  ui/present.c ui/probe.c ui/save_dialogs.c ui/scene_strip.c ui/search.c ui/series_chart.c
  ui/setting_field.c ui/suggestions.c ui/table.c ui/table_grid.c ui/table_header.c ui/ticks.c
  ui/time_plot.c ui/timeline.c ui/top_bar.c ui/window.c
  widgets/controls.c widgets/gui.c widgets/panel.c widgets/readout.c widgets/task_card.c
  widgets/text_field.c
'''.split())
packages = ['fontconfig', 'sdl2', 'SDL2_ttf', 'x11']
# SDL's headers would bring in all of the processor's intrinsics, for half a second a file.
uses += declare_dependency(compile_args: '-DSDL_DISABLE_IMMINTRIN_H')
