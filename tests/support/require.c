#include "tests/support/require.h"

#include <criterion/criterion.h>

void test_require(bool holds, const char *format, ...)
{
    if (holds) {
        return;
    }
    char complaint[1000];
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(complaint, sizeof complaint, format, arguments);
    va_end(arguments);
    cr_assert_fail("%s", complaint);
}
