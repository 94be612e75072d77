bundle = executable('bundle', 'bundle.c', 'synthetic.c', dependencies: import_dep)
