/* Decoding and cleaning, wherever the boundaries between blocks fall. */
#include "cli/input/text.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <string.h>

/* Reads the bytes as a trace, twice. Gives the text, and after it any error. */
static char *cleaned(const void *bytes, size_t count, const char *encoding)
{
    byte_source *source = source_of_bytes(bytes, count);
    text_stream *text = text_open(source, encoding);
    text_expect_trace(text);
    GString *passes[2], *line = g_string_new("");
    for (size_t pass = 0; pass < 2; pass++) {
        passes[pass] = g_string_new("");
        text_rewind(text);
        while (text_read_line(text, line)) {
            g_string_append(passes[pass], line->str);
        }
        oracle_error error;
        if (text_failed(text, &error)) {
            g_string_append_printf(passes[pass], "line %d: %s", (int)error.line, error.cause);
        }
    }
    cr_assert(g_string_equal(passes[0], passes[1]), "the second pass differs");
    text_close(text);
    source_close(source);
    g_string_free(line, true);
    g_string_free(passes[1], true);
    return g_string_free(passes[0], false);
}

static void expect_start(char *text, const char *start)
{
    cr_expect(g_str_has_prefix(text, start), "got %s", text);
    g_free(text);
}

#define CLEANED(literal, encoding) cleaned(literal, sizeof(literal) - 1, encoding)

Test(text, code_pages)
{
    expect_start(CLEANED("a\n\xe9\x80\n", NULL), "a\n\u00e9\u20ac\n");
    expect_start(CLEANED("a\xe9", NULL), "a\u00e9");
    expect_start(CLEANED("a\n\xe9\n", "cp1251"), "a\n\u0439\n");
    expect_start(CLEANED("\xef\xbb\xbf\xc3\xa9\n", "cp1251"), "\u00e9\n");
}

Test(text, bad_bytes_name_their_line)
{
    expect_start(CLEANED("\xc3\xa9\r\n\xe9 x\n", NULL),
                 "\u00e9\nline 2: byte 0xE9 is not valid in UTF-8");
    expect_start(CLEANED("a\n\xe9 \xc3\xa9\n", NULL), "a\nline 2: byte 0xE9");
    expect_start(CLEANED("a\n\n\x81\n", NULL), "a\n\nline 3: byte 0x81");
    expect_start(CLEANED("abcd\rx\0y\n", NULL), "abcd\nline 2: holds a zero byte");
    expect_start(CLEANED("\xff\xfex\0\n\0b", NULL),
                 "x\nline 2: byte 0x62 is not valid in UTF-16LE");
    expect_start(CLEANED("PK\3\4....", NULL), "line 0: is a workbook");
}

Test(text, long_files_in_every_encoding)
{
    static const char *const pieces[][2] = {{"x\r\n", "x\n"},
                                            {"x\rx", "x\nx"},
                                            {"x\u00a0\u3000\u200b", "x  "},
                                            {"\U0001f600", "\U0001f600"},
                                            {"\"a\\\"\u00a0\"", "\"a\\\"\u00a0\""},
                                            {"# 5\" \n\u00a0", "# 5\" \n "}};
    static const char *const encodings[] = {"UTF-8", "UTF-16", "UTF-16BE", "UTF-32", "UTF-32BE"};
    dice rolls = test_dice();
    for (size_t round = 0; round < 4 * G_N_ELEMENTS(encodings); round++) {
        GString *saved = g_string_new(""), *expected = g_string_new("");
        /* Rare odd pieces leave long plain stretches, which take the fast path. */
        const uint64_t rarity = round % 2 == 0 ? 2 : 4000;
        while (saved->len < 3 * DECODER_BLOCK) {
            const bool plain = saved->len == 0 || !dice_one_in(&rolls, rarity);
            const uint64_t piece = dice_below(&rolls, G_N_ELEMENTS(pieces));
            g_string_append(saved, plain ? "insert \"a b\" 0 1\n" : pieces[piece][0]);
            g_string_append(expected, plain ? "insert \"a b\" 0 1\n" : pieces[piece][1]);
        }
        gsize size = 0;
        char *bytes = g_convert(saved->str, -1, encodings[round / 4], "UTF-8", NULL, &size, NULL);
        char *text = cleaned(bytes, size, NULL);
        cr_assert(g_str_equal(text, expected->str), "in %s", encodings[round / 4]);
        g_free(text);
        g_free(bytes);
        g_string_free(saved, true);
        g_string_free(expected, true);
    }
}
