page_sources = files('''
  clock.js controls.js details.js frames.js gestures.js ground.js key.js labels.js main.js marks.js
  paths.js shapes.js sheet.js stage.js worker.js
'''.split())
page_assets = []
foreach input, output : {'main.js': 'page.min.js', 'worker.js': 'worker.min.js', 'page.css': 'page.min.css'}
  page_assets += custom_target(
    input: input,
    output: output,
    command: [esbuild, '@INPUT@', '--minify', '--outfile=@OUTPUT@'],
    env: {'NODE_PATH': [meson.project_build_root() / 'web/module', get_option('node_modules')]},
    depends: module,
    depend_files: page_sources,
  )
endforeach
