#include "cli/terminal.h"

#include <glib.h>
#include <stdbool.h>

/* In UTF-8, the controls from U+0080 to U+009F are this byte and their own number. */
enum { HIGH_CONTROL_LEAD = 0xc2 };

typedef struct {
    FILE *out;
    bool holds_lead;
} Guard;

static ssize_t pass_on(void *data, const char *bytes, size_t size)
{
    Guard *guard = data;
    g_autoptr(GString) safe = g_string_sized_new(size + 1);
    for (size_t i = 0; i < size; i++) {
        unsigned char byte = (unsigned char)bytes[i];
        bool is_high_control = guard->holds_lead && byte >= 0x80 && byte < 0xa0,
             is_control =
                 is_high_control || (g_ascii_iscntrl(byte) && byte != '\n' && byte != '\t');
        if (guard->holds_lead && !is_high_control)
            g_string_append_c(safe, (char)HIGH_CONTROL_LEAD);
        guard->holds_lead = byte == HIGH_CONTROL_LEAD;
        if (!guard->holds_lead)
            g_string_append_c(safe, (char)(is_control ? ' ' : byte));
    }
    return fwrite(safe->str, 1, safe->len, guard->out) == safe->len && fflush(guard->out) == 0
               ? (ssize_t)size
               : 0;
}

FILE *terminal_guarded(FILE *out)
{
    static Guard of_output, of_errors;
    Guard *guard = out == stderr ? &of_errors : &of_output;
    guard->out = out;
    FILE *guarded = fopencookie(guard, "w", (cookie_io_functions_t){.write = pass_on});
    setvbuf(guarded, NULL, out == stderr ? _IONBF : _IOLBF, 0);
    return guarded;
}
