#include "fuzz/play/timeline.h"
#include "tests/support/traces.h"

#include <criterion/criterion.h>
#include <string.h>

static char *draw(const char *text, uint64_t most_moves)
{
    subject *tested = subject_new_builtin(reslot_allocator_named("auto"), NULL);
    tested->promise.moves = ORACLE_FIXED_MOVES;
    tested->promise.most_moves = most_moves;
    oracle_trace trace = test_trace(text);
    char *picture = timeline_text(tested, &trace);
    oracle_trace_clear(&trace);
    tested->destroy(tested);
    return picture;
}

Test(timeline, shows_the_schedule_and_the_reply)
{
    char *picture = draw("insert a 0 2 at 0\ninsert b 0 1\n", 0);
    cr_expect_str_eq(picture, "Windows (-) and slots (#) from 0 to 2, before step 2:\n"
                              "     a |###---| at 0\n"
                              "The reply:\n"
                              "     b |@@@   | at 0, new\n"
                              "     a |---@@@| at 1, moved\n");
    g_free(picture);
}

Test(timeline, is_empty_when_nothing_fails)
{
    char *picture = draw("insert a 0 2 at 0\ninsert b 0 1\n", 1);
    cr_expect_str_empty(picture);
    g_free(picture);
}

Test(timeline, stays_small_for_many_tasks_and_all_of_time)
{
    GString *text = g_string_new("insert all -4611686018427387903 4611686018427387903 at 500\n");
    for (int index = 0; index < 100; index++) {
        g_string_append_printf(text, "insert t%d %d %d at %d\n", index, index, index + 1, index);
    }
    char *picture = draw(g_string_append(text, "insert new 500 501\n")->str, 0);
    cr_expect(strstr(picture, "and 77 more") != NULL, "%s", picture);
    cr_expect_lt(strlen(picture), 30 * 100);
    g_free(picture);
    g_string_free(text, TRUE);
}

Test(timeline, shows_the_rules)
{
    char *picture = draw("insert a 0 6 at 2\ninsert p 0 6 at 4\ninsert b 0 6 at 5\npin p\nnow 1\n"
                         "close 3 4\nupdate b 2 3\n",
                         0);
    cr_expect(strstr(picture, "     p |------------###---| at 4, pinned\n") != NULL, "%s", picture);
    cr_expect(strstr(picture, "   now |<<<               | is 1\n"
                              "closed |         xxx      |\n"
                              "The reply:\n"
                              "     b |      @@@         | at 2, updated\n") != NULL,
              "%s", picture);
    g_free(picture);
}
