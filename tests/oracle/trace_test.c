#include "tests/support/traces.h"

#include <criterion/criterion.h>
#include <glib.h>

static void expect_rewritten(const char *text, const char *expected)
{
    oracle_trace trace = test_trace(text);
    char *written = test_trace_text(&trace);
    cr_expect_str_eq(written, expected);
    free(written);
    oracle_trace_clear(&trace);
}

static void expect_refused(const char *text, size_t size, uint64_t line, const char *cause)
{
    oracle_trace trace;
    oracle_error error;
    cr_assert_not(test_try_trace(text, size, &trace, &error), "%.80s", text);
    cr_expect_eq(error.line, line, "%.80s", text);
    cr_expect_not_null(strstr(error.cause, cause), "%s", error.cause);
}

Test(trace, every_statement_survives_a_round_trip)
{
    const char *text = "processors 2\nlength 90\ninsert a -5 600\ninsert b 0 600 at 90 on 1\n"
                       "insert c 0 600 length 30\ndelete a\nreset\nlength 1\nreset\nlength 1.5\n"
                       "insert \"a b\\\"\\\\#\\x0a\" -0.25 4611\n";
    expect_rewritten(text, text);
}

Test(trace, spelling_does_not_matter)
{
    expect_rewritten(
        "\xef\xbb\xbf# title\r\n\r\n\tLENGTH\t+2 # why\rInsert a 0 6 Length 2 ON 0 at 1#x",
        "length 2\ninsert a 0 6 at 1\n");
    expect_rewritten("delete \"\\t\\r\\n\"", "length 1\ndelete \"\\x09\\x0d\\x0a\"\n");
    expect_rewritten("# nothing", "length 1\n");
}

Test(trace, reset_forgets_the_settings)
{
    expect_rewritten("processors 3\nlength 5\nreset\ninsert a 0 1\n",
                     "processors 3\nlength 5\nreset\nlength 1\ninsert a 0 1\n");
}

Test(trace, the_tick_is_the_common_denominator)
{
    oracle_trace trace = test_trace("insert a 0.5 7/3\n");
    cr_expect_eq(trace.scale.ticks_per_unit, 6);
    const oracle_task task = trace.statements[1].task;
    cr_expect(task.start == 3 && task.end == 14 && task.length == 6);
    oracle_trace_clear(&trace);
    expect_rewritten("insert a 0.5 7/3\n", "length 1\ninsert a 1/2 7/3\n");
}

Test(trace, the_whole_time_range_is_read)
{
    const char *text = "length 1\ninsert a -4611686018427387903 4611686018427387903\n";
    expect_rewritten(text, text);
}

Test(trace, faults_name_their_line_and_cause)
{
    static const struct {
        const char *text;
        uint64_t line;
        const char *cause;
    } cases[] = {
        {"\r\n\r\nadd a 0 1", 3, "no statement"},
        {"insert a 0", 1, "ends too soon"},
        {"delete a b", 1, "'b' is one word too many"},
        {"reset 1", 1, "too many"},
        {"insert a 0 9 at 1 on 0 length 1 x y z", 1, "'x' is one word too many"},
        {"insert a 0 9 at", 1, "without a value"},
        {"insert a 0 9 at 1 at 2", 1, "repeated"},
        {"insert a 0 9 length 1 length 1", 1, "repeated"},
        {"insert a 0 9 on 0 on 0", 1, "repeated"},
        {"insert a 0 9 on 0", 1, "needs 'at SLOT'"},
        {"processors 2\ninsert a 0 9 at 0 on 2", 2, "from 0 to 1"},
        {"insert a 600 90", 1, "length typed as the end"},
        {"insert a x 1", 1, "'x' is not a number"},
        {"insert a 0 1,5", 1, "comma"},
        {"insert a 0 \"\"", 1, "not a number"},
        {"insert a 0 4611686018427387904", 1, "too large"},
        {"length 1/4611686018427387904", 1, "too precise"},
        {"insert a 0 4000000000000000000\ninsert b 0.5 2", 2, "largest is on line 1"},
        {"length 1/4000000007\nlength 1/4000000009", 2, "common unit"},
        {"length 0", 1, "above 0"},
        {"length x", 1, "not a number"},
        {"length", 1, "ends too soon"},
        {"processors", 1, "ends too soon"},
        {"processors 0", 1, "from 1 to 65536"},
        {"processors 1.5", 1, "whole number"},
        {"delete a\nlength 2", 2, "before the first task"},
        {"delete a\nprocessors 2", 2, "before the first task"},
        {"now 1\ngrid 2", 2, "before the first task"},
        {"close 1 2\nbuffer 2", 2, "before the first task"},
        {"grid 0", 1, "above 0"},
        {"grid x", 1, "not a number"},
        {"now x", 1, "not a number"},
        {"buffer -1", 1, "0 or more"},
        {"now 2\nnow 3/2", 2, "never goes back"},
        {"close 5 4", 1, "closed time ends at 4"},
        {"update a 5", 1, "update NAME START END"},
        {"update a 0 5 at 1", 1, "too many"},
        {"pin", 1, "pin NAME"},
        {"schedule a", 1, "too many"},
        {"delete \"a", 1, "never closed"},
        {"delete \"a\"b", 1, "must follow"},
        {"delete \"a\\", 1, "backslash"},
        {"delete \"\\x0\"", 1, "backslash"},
        {"delete \"\\xg0\"", 1, "backslash"},
        {"delete \"\\x00\"", 1, "backslash"},
        {"insert \"\" 0 1", 1, "1 to 1024 bytes"},
        {"delete caf\xe9", 1, "not UTF-8"},
    };
    for (size_t index = 0; index < G_N_ELEMENTS(cases); index++) {
        expect_refused(cases[index].text, strlen(cases[index].text), cases[index].line,
                       cases[index].cause);
    }
    expect_refused("d\0e", 3, 1, "zero byte");
}

Test(trace, live_statements_survive_being_written)
{
    expect_rewritten("buffer 0.5\ngrid 9\nlength 2\ngrid 3\nnow -1\nnow -1\nupdate a 0 4\npin a\n"
                     "unpin a\nclose 1 1.5\nschedule\nreset\nbuffer 0\nreset\nnow -7",
                     "length 2\ngrid 3\nbuffer 0.5\nnow -1\nnow -1\nupdate a 0 4\npin a\nunpin a\n"
                     "close 1 1.5\nschedule\nreset\nlength 1\nbuffer 0\nreset\nlength 1\nnow -7\n");
}

Test(trace, limits_are_exact)
{
    char *line = g_strnfill(ORACLE_LINE_MAX + 1, '#');
    expect_refused(line, strlen(line), 1, "longer than the limit");
    expect_rewritten(line + 1, "length 1\n");
    char *name = g_strdup_printf("delete %0*d", ORACLE_NAME_MAX + 1, 0);
    expect_refused(name, strlen(name), 1, "not 1025");
    g_free(name);
    g_free(line);
}

static void expect_stream_fault(const char *text, oracle_time ticks_per_unit, const char *cause)
{
    FILE *file = fmemopen((void *)text, strlen(text), "r");
    oracle_names *names = oracle_names_new();
    oracle_reader *reader = oracle_reader_new(file, (oracle_scale){ticks_per_unit, false}, names);
    oracle_statement statement;
    oracle_error error;
    oracle_read result = ORACLE_READ_OK;
    while (result == ORACLE_READ_OK) {
        result = oracle_reader_next(reader, &statement, &error);
    }
    cr_assert_eq(result, ORACLE_READ_ERROR);
    cr_expect_not_null(strstr(error.cause, cause), "%s", error.cause);
    oracle_reader_free(reader);
    oracle_names_free(names);
    fclose(file);
}

Test(trace, a_stream_never_rounds)
{
    expect_stream_fault("length 0.5", 1, "whole ticks");
    expect_stream_fault("insert a 0.5 2", 1, "whole ticks");
    expect_stream_fault("insert a 0 2.5", 1, "whole ticks");
    expect_stream_fault("insert a 0 2 length 0.5", 1, "whole ticks");
    expect_stream_fault("insert a 0 2 at 0.5", 1, "whole ticks");
    expect_stream_fault("insert a 0 4611686018427387903", 2, "past the limit");
    expect_stream_fault("delete a\nnonsense", 1, "no statement");
}

Test(trace, failing_streams_are_reported)
{
    oracle_trace trace;
    oracle_error error;
    FILE *folder = fopen(".", "r");
    cr_assert_not(oracle_trace_read(folder, &trace, &error));
    cr_expect_not_null(strstr(error.cause, "cannot read"));
    fclose(folder);

    oracle_trace_init(&trace, 1, 1);
    FILE *full = fopen("/dev/full", "w");
    cr_expect_not(oracle_trace_write(full, &trace));
    cr_expect_not(oracle_trace_write(full, &trace));
    fclose(full);
    oracle_trace_clear(&trace);
}

Test(trace, plain_names_count_in_letters)
{
    oracle_trace trace;
    oracle_trace_init(&trace, 2, 1);
    oracle_trace_insert(&trace, 25, 0, 4);
    oracle_trace_load(&trace, 26, 0, 4, (oracle_place){2, 0});
    oracle_trace_delete(&trace, UINT64_MAX);
    char *text = test_trace_text(&trace);
    cr_expect_str_eq(text, "length 2\ninsert z 0 4\ninsert aa 0 4 at 2\ndelete gkgwbylwrxtlpp\n");
    free(text);
    oracle_trace_clear(&trace);
}

Test(trace, released_names_get_new_ids)
{
    oracle_names *names = oracle_names_new();
    const oracle_id first = oracle_names_intern(names, "x");
    cr_expect_eq(oracle_names_intern(names, "x"), first);
    oracle_names_release(names, first);
    oracle_names_release(names, first);
    cr_expect_eq(oracle_names_count(names), 0);
    cr_expect_neq(oracle_names_intern(names, "x"), first);
    oracle_names_release_all(names);
    cr_expect_eq(oracle_names_count(names), 0);
    oracle_names_free(names);
}
