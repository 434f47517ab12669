/* A corpus header is refused with a cause, or means the same once written out and read back. */
#include "fuzz/engine/target.h"
#include "fuzz/play/corpus/corpus.h"

#include <string.h>

static bool same_terms(const terms *one, const terms *other)
{
    bool same = true;
    for (size_t key = 0; same && key < TERMS_JUDGED_KEYS; key++) {
        char *first = terms_text(one, key);
        char *second = terms_text(other, key);
        same = g_strcmp0(first, second) == 0;
        g_free(first);
        g_free(second);
    }
    return same;
}

static bool same_meaning(const corpus_header *one, const corpus_header *other)
{
    return one->allocator == other->allocator && one->outside == other->outside &&
           one->expect == other->expect && one->property == other->property &&
           one->step == other->step && strcmp(one->gamma, other->gamma) == 0 &&
           strcmp(one->target, other->target) == 0 && same_terms(&one->terms, &other->terms);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    oracle_error error;
    GByteArray *body = corpus_bytes_parse((const char *)bytes, count, &error);
    FUZZ_REQUIRE(body != NULL ? body->len <= count / 2 : error.cause[0] != '\0', "cause",
                 "the bytes are too many, or are refused with no cause");
    if (body != NULL) {
        g_byte_array_unref(body);
    }
    corpus_header header;
    if (!corpus_header_parse((const char *)bytes, count, &header, &error)) {
        FUZZ_REQUIRE(error.cause[0] != '\0' && error.line > 0, "cause", "a refusal has no cause");
        return 0;
    }
    FUZZ_REQUIRE(strpbrk(header.target, "/. ") == NULL, "target", "a target's name is a path");
    char *text = corpus_header_text(&header);
    corpus_header copy;
    FUZZ_REQUIRE(corpus_header_parse(text, strlen(text), &copy, &error) &&
                     same_meaning(&header, &copy),
                 "round-trip", "this does not read back as it was:\n%s", text);
    g_free(text);
    return 0;
}
