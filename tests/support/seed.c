#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <glib.h>

dice test_dice(void)
{
    guint64 seed = 1;
    const char *text = g_getenv("RESLOT_SEED");
    if (text != NULL) {
        cr_assert(g_ascii_string_to_unsigned(text, 10, 0, G_MAXUINT64, &seed, NULL),
                  "RESLOT_SEED must be a whole number");
    }
    /* Not cr_log_warn: Criterion fails a run that has any warning. */
    g_printerr("%s: RESLOT_SEED=%" G_GUINT64_FORMAT "\n", criterion_current_test->name, seed);
    return dice_from_seed(seed);
}
