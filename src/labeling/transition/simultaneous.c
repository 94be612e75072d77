#include "labeling/transition/style.h"

double schedule_in_three_phases(Changes *changes, Timing timing)
{
    double removals_end = changes_start_together(changes, CHANGE_REMOVE, 0, timing);
    double moves_end = changes_start_together(changes, CHANGE_MOVE, removals_end, timing);
    return changes_start_together(changes, CHANGE_ADD, moves_end, timing);
}

void schedule_simultaneous(Changes *changes, Timing timing)
{
    changes_go_horizontally_first(changes);
    schedule_in_three_phases(changes, timing);
}
