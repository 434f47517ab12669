#include "proofs/search/exhaustive/packed_step.h"

#include <string.h>

bool packed_reading_named(const char *name, packed_reading *reading)
{
    static const char *const stems[] = {[PACKED_AT_SLOT] = "va",
                                        [PACKED_AT_PARENT] = "va-parent",
                                        [PACKED_AT_WINDOW] = "va-window",
                                        [PACKED_CLIMBING] = "va-climb"};
    for (size_t start = 0; start < G_N_ELEMENTS(stems); start++) {
        if (g_str_has_prefix(name, stems[start])) {
            const char *rest = name + strlen(stems[start]);
            if (*rest == '\0' || strcmp(rest, "-lifted") == 0) {
                *reading = (packed_reading){.start = (packed_start)start, .lifted = *rest != '\0'};
                return true;
            }
        }
    }
    return false;
}

uint32_t packed_windows_within(uint32_t horizon)
{
    uint32_t windows = 0;
    for (uint32_t window = 0; window < PACKED_WINDOWS; window++) {
        packed_interval interval = packed_window(window);
        if (interval.cell + (1U << interval.level) <= horizon) {
            windows |= 1U << window;
        }
    }
    return windows;
}
