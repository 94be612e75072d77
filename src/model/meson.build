sources = files('''
  document/opening.c document/packed_shapes.c document/polygon_files.c document/saving.c
  document/seal.c document/undo_list.c document/used_columns.c
  scene/area_fills.c scene/camera.c scene/dots.c scene/engine.c scene/following.c scene/forecast.c
  scene/framing.c scene/label_texts.c scene/layer_groups.c scene/layer_points.c scene/layer_query.c
  scene/playback.c scene/player.c scene/scene.c scene/sites.c scene/sizes.c scene/spared_sites.c
  scene/step.c scene/stride.c scene/ways.c
  session/frames.c session/kept_scenes.c session/metrics.c session/recording.c
  session/scene_script.c session/script.c session/script_sources.c session/script_writer.c
  session/study.c session/study_plot.c session/study_report.c session/trace.c
  settings/area_settings.c settings/changes.c settings/given.c settings/layer_settings.c
  settings/map_settings.c settings/renewal.c settings/row_settings.c settings/scene_settings.c
  settings/setting.c settings/table.c settings/words.c
  state/layer.c state/layer_stack.c state/notes.c state/placing.c state/projection_choice.c
  state/scenes.c state/state.c
  trial/design.c trial/material.c trial/report.c trial/results.c trial/scores.c
'''.split())
packages = []
