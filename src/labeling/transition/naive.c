#include "labeling/transition/style.h"

void schedule_naive(Changes *changes, Timing timing)
{
    changes_go_horizontally_first(changes);
    double now_ms = changes_start_together(changes, CHANGE_REMOVE, 0, timing);
    for (size_t i = 0; i < changes->count; i++) {
        if (changes->items[i].kind == CHANGE_MOVE) {
            changes->items[i].start_ms = now_ms;
            now_ms = change_end_ms(&changes->items[i], timing);
        }
    }
    changes_start_together(changes, CHANGE_ADD, now_ms, timing);
}
