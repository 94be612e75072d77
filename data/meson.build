bundled_store = custom_target(
  output: 'bundled.sqlite',
  command: [bundle, meson.current_source_dir(), '@OUTPUT@'],
  depend_files: files('earthquakes.csv', 'storms.csv'),
)

install_data('berlin-pedestrians.script', 'tour.script', 'trial.script', install_dir: get_option('datadir') / 'glidemap')
