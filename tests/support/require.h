/* An assertion for inner loops: Criterion's own send a message even when they pass. */
#ifndef TESTS_SUPPORT_REQUIRE_H
#define TESTS_SUPPORT_REQUIRE_H

#include <glib.h>
#include <stdbool.h>

G_GNUC_PRINTF(2, 3) void test_require(bool holds, const char *format, ...);

#endif
