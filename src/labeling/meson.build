sources = files('''
  geometry/adjacency.c geometry/grid.c geometry/motion.c geometry/segment.c geometry/tally.c
  label/assignment.c label/by_rank.c label/conflicts.c label/greedy.c label/horizon.c
  label/itinerary.c label/labeler.c label/labeling.c label/look_ahead.c label/problem.c
  label/promises.c label/ranking.c label/search.c label/selection.c label/sparing.c label/spots.c
  label/stable.c label/succession.c label/thinning.c
  library/checks.c library/glide.c library/point_sites.c library/update.c
  transition/changes.c transition/dag.c transition/flow.c transition/move_graph.c transition/naive.c
  transition/next_plan.c transition/plan.c transition/simultaneous.c transition/style.c
  transition/timetable.c transition/weighted.c
'''.split())
packages = []

glidelabel_sources = sources + files('../base/memory.c')
glidelabel = shared_library(
  'glidelabel',
  glidelabel_sources,
  include_directories: '..',
  implicit_include_directories: false,
  dependencies: cc.find_library('m'),
  gnu_symbol_visibility: 'hidden',
  version: '1.0.0',
  install: true,
)
install_headers('library/glidelabel.h')
import('pkgconfig').generate(glidelabel, description: 'Labels that neither overlap nor flicker')
