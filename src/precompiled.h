/* The headers that most files need. Each still names its own, which the strict build checks. */
#include <glib.h>
#include <math.h>
#include <sqlite3.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
