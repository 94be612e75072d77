#include "base/net/backoff.h"

#include <math.h>

#define FIRST_DELAY_MS 2000.0
#define LONGEST_DELAY_MS 120000.0
enum { FAILURES_BEFORE_PAUSE = 4 };

double backoff_delay_ms(int failures)
{
    return fmin(FIRST_DELAY_MS * exp2(failures - 1), LONGEST_DELAY_MS);
}

int backoff_allowance(const Backoff *backoff, int most, double now_ms)
{
    return now_ms < backoff->paused_until_ms ? 0 : backoff->pauses > 0 ? 1 : most;
}

void backoff_succeeded(Backoff *backoff, double now_ms)
{
    /* An answer that was already on its way does not lift a pause. */
    if (now_ms >= backoff->paused_until_ms)
        *backoff = (Backoff){0};
}

void backoff_failed(Backoff *backoff, bool refused, Seconds retry_after, double now_ms)
{
    bool pauses = refused || retry_after > 0 || backoff->pauses > 0 ||
                  ++backoff->failures >= FAILURES_BEFORE_PAUSE;
    if (pauses && now_ms >= backoff->paused_until_ms)
        backoff->paused_until_ms = now_ms + backoff_delay_ms(++backoff->pauses);
    backoff->paused_until_ms =
        fmax(backoff->paused_until_ms, now_ms + 1000.0 * (double)retry_after);
}
