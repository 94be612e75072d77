resources = import('gnome').compile_resources(
  'resources',
  'glidemap.gresource.xml',
  c_name: 'glidemap',
  source_dir: '..',
  dependencies: [bundled_store, page_assets],
  extra_args: for_compiler + ['--sourcedir', meson.project_build_root()],
)

# Generated code, which our warnings are not for.
assets = static_library(
  'assets',
  resources[0],
  c_args: '-w',
  dependencies: gio,
)

datadir = get_option('datadir')
install_data('glidemap.desktop', install_dir: datadir / 'applications')
install_data('glidemap.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('org.glidemap.Glidemap.metainfo.xml', install_dir: datadir / 'metainfo')
install_data('org.glidemap.Glidemap.mime.xml', install_dir: datadir / 'mime/packages')
install_data('glidemap.bash', rename: 'glidemap', install_dir: datadir / 'bash-completion/completions')
install_man('glidemap.1')
