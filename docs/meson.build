man_pages = ['ch45xctl.1', 'ch45x.toml.5', 'ch45xd.8']
if build_mqtt
  man_pages += 'ch45x-mqtt.8'
endif

if scdoc.found()
  foreach page : man_pages
    custom_target(
      input: 'man' / page + '.scd',
      output: page,
      command: scdoc,
      feed: true,
      capture: true,
      install: true,
      install_dir: get_option('mandir') / 'man' + page.split('.')[-1],
    )
  endforeach
endif

if get_option('docs').allowed()
  doc_dir = get_option('datadir') / 'doc/ch45x'
  install_subdir('.', exclude_directories: 'man', exclude_files: 'meson.build', install_dir: doc_dir)
  install_subdir('../config', strip_directory: true, install_dir: doc_dir / 'examples')
  install_data('../dbus/ch45x-group-only.conf', install_dir: doc_dir / 'examples')
endif
