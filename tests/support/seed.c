#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <criterion/logging.h>
#include <glib.h>

dice test_dice(void)
{
    guint64 seed = 1;
    const char *text = g_getenv("RESLOT_SEED");
    if (text != NULL) {
        cr_assert(g_ascii_string_to_unsigned(text, 10, 0, G_MAXUINT64, &seed, NULL),
                  "RESLOT_SEED must be a whole number");
    }
    cr_log_warn("%s: RESLOT_SEED=%" G_GUINT64_FORMAT, criterion_current_test->name, seed);
    return dice_from_seed(seed);
}
