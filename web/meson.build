clang = find_program('clang')
esbuild = [find_program('esbuild'), '--bundle', '--target=es2019', '--log-level=warning']
subdir('module')
subdir('page')
