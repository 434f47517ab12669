#include "fuzz/play/corpus/corpus.h"

#include <criterion/criterion.h>
#include <string.h>

Test(corpus, headers_read_back_as_written)
{
    static const char *const texts[] = {
        "# guards: a\n# allocator: va\n# expect: broken accepts at step 18\n",
        "# guards: b: c\n# like: fa\n# max-moves: 0\n# min-gamma: 3/2\n# expect: broken bound\n",
        "# guards: d\n# target: small_window\n# expect: kept\n",
        "# guards: e\n# expect: gamma 109/4\n",
    };
    for (size_t index = 0; index < G_N_ELEMENTS(texts); index++) {
        corpus_header header;
        oracle_error error;
        cr_assert(corpus_header_parse(texts[index], strlen(texts[index]), &header, &error), "%s",
                  error.cause);
        char *text = corpus_header_text(&header);
        cr_expect_str_eq(text, texts[index]);
        g_free(text);
    }
}

Test(corpus, the_header_ends_at_the_first_statement)
{
    static const char text[] = "\xef\xbb\xbf#guards: x\r\n\r\n# a remark\r\n# allocator: fa \r\n"
                               "# expect: kept\r\nlength 2\r\n# expect: nonsense\r\n";
    corpus_header header;
    oracle_error error;
    cr_assert(corpus_header_parse(text, strlen(text), &header, &error), "%s", error.cause);
    cr_assert_str_eq(header.allocator->name, "fa");
    cr_assert_eq(header.expect, CORPUS_KEPT);
}

Test(corpus, a_bad_header_names_its_line_and_cause)
{
    static const struct {
        const char *text;
        uint64_t line;
        const char *cause;
    } cases[] = {
        {"insert a 0 1\n", 1, "starts with"},
        {"# guards: x\n# allocator: fax\n", 2, "no allocator"},
        {"# guards: x\n# expect: broken accept\n", 2, "name a property"},
        {"# guards: x\n# expect: broken accepts at step 0\n", 2, "name a property"},
        {"# guards: x\n# expect: kept\n# expect: kept\n", 3, "after another"},
        {"# guards: x\n# target: ../../bin/x\n", 2, "no fuzz target"},
        {"# guards: x\n# min-gamma: 1/2\n", 2, "below 1"},
        {"# guards: x\n# max-moves: -1\n", 2, "whole number"},
        {"# guards: x\n# expect: gamma lots\n", 2, "end in a number"},
        {"# guards: x\n# expect: kept\n", 1, "exactly one"},
        {"# guards: x\n# allocator: fa\n# expect: gamma 2\n", 1, "oracle's"},
        {"# guards: x\n# target: tree\n# expect: broken valid\n", 1, "only expect"},
    };
    for (size_t index = 0; index < G_N_ELEMENTS(cases); index++) {
        corpus_header header;
        oracle_error error;
        cr_assert_not(
            corpus_header_parse(cases[index].text, strlen(cases[index].text), &header, &error));
        cr_expect_eq(error.line, cases[index].line, "%s", cases[index].text);
        cr_expect(strstr(error.cause, cases[index].cause) != NULL, "%s", error.cause);
    }
}

Test(corpus, bytes_are_pairs_of_hexadecimal_digits)
{
    static const char good[] = "# target: be\n 0a Ff\n00 # 11\n";
    oracle_error error;
    GByteArray *bytes = corpus_bytes_parse(good, strlen(good), &error);
    cr_assert_eq(bytes->len, 3);
    cr_assert_arr_eq(bytes->data, "\x0a\xff\x00", 3);
    g_byte_array_unref(bytes);
    cr_assert_null(corpus_bytes_parse("00\n0 a", 6, &error));
    cr_assert_eq(error.line, 2);
    cr_assert_null(corpus_bytes_parse("0", 1, &error));
}
