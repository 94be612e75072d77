sources = files('''
  count.c export.c flags.c follow.c import.c inputs.c list.c main.c plan.c progress.c
  progress_window.c remove.c render.c replay.c study.c terminal.c trial.c window.c
'''.split())
packages = []
