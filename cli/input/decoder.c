#include "cli/input/decoder.h"

#include <errno.h>
#include <string.h>

enum { SIGNATURE_BYTES = 4, LONGEST_CHARACTER = 4, STRIDE = 64 };
enum { MOST_ACCENTS_IN_A_ROW = 3, NO_BREAK_SPACE = 0xa0 };

/* In a pattern, '?' is any byte but zero. Text with no mark is known by its first, ASCII letters.
 */
static const struct {
    char pattern[SIGNATURE_BYTES + 1];
    size_t length;
    const char *encoding;
} signatures[] = {
    {"\xef\xbb\xbf", 3, "UTF-8"}, {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"},
    {"\xff\xfe", 2, "UTF-16LE"},  {"\xfe\xff", 2, "UTF-16BE"},     {"?\0?\0", 4, "UTF-16LE"},
    {"\0?\0?", 4, "UTF-16BE"},    {"?\0\0\0", 4, "UTF-32LE"},      {"\0\0\0?", 4, "UTF-32BE"},
};

static const struct {
    char pattern[SIGNATURE_BYTES + 1];
    const char *cause;
} containers[] = {
    {"PK\3\4", "is a workbook or a zip archive, not text. Save the sheet as CSV"},
    {"\xd0\xcf\x11\xe0", "is an Excel workbook, not text. Save the sheet as CSV"},
    {"\x1f\x8b\x08", "is compressed. Unpack it with gunzip first"},
};

bool decoder_knows(const char *encoding)
{
    /* A suffix such as //IGNORE would drop characters. */
    if (*encoding == '\0' || strchr(encoding, '/') != NULL) {
        return false;
    }
    GIConv converter = g_iconv_open("UTF-8", encoding);
    return converter != (GIConv)-1 && g_iconv_close(converter) == 0;
}

void decoder_init(text_decoder *decoder, byte_source *source, const char *encoding)
{
    *decoder = (text_decoder){.source = source, .encoding = encoding};
}

void decoder_clear(text_decoder *decoder)
{
    if (decoder->converter != NULL) {
        g_iconv_close(decoder->converter);
    }
}

void decoder_rewind(text_decoder *decoder)
{
    source_rewind(decoder->source);
    decoder->waiting = 0;
    if (decoder->converter != NULL) {
        g_iconv(decoder->converter, NULL, NULL, NULL, NULL);
    }
}

static bool convert_from(text_decoder *decoder, const char *encoding, decoder_basis basis,
                         oracle_error *error)
{
    decoder->encoding = encoding;
    decoder->basis = basis;
    if (g_ascii_strcasecmp(encoding, "UTF-8") == 0) {
        return true;
    }
    GIConv converter = g_iconv_open("UTF-8", encoding);
    if (converter == (GIConv)-1) {
        return fault_set(error, "this system's iconv cannot read %s. Save it as UTF-8", encoding);
    }
    decoder->converter = converter;
    return true;
}

static bool starts_with(const text_decoder *decoder, const char *pattern, size_t length)
{
    bool same = decoder->waiting >= length;
    for (size_t index = 0; same && index < length; index++) {
        const char byte = decoder->raw[index];
        same = pattern[index] == '?' ? byte != '\0' : byte == pattern[index];
    }
    return same;
}

static ssize_t read_more(text_decoder *decoder, oracle_error *error)
{
    const ssize_t count = source_read(decoder->source, decoder->raw + decoder->waiting,
                                      sizeof decoder->raw - decoder->waiting, error);
    decoder->waiting += (size_t)MAX(count, 0);
    return count;
}

static bool choose_encoding(text_decoder *decoder, oracle_error *error)
{
    ssize_t count = 1;
    while (count > 0 && decoder->waiting < SIGNATURE_BYTES) {
        count = read_more(decoder, error);
    }
    if (count < 0) {
        return false;
    }
    for (size_t index = 0; index < G_N_ELEMENTS(containers); index++) {
        if (starts_with(decoder, containers[index].pattern, strlen(containers[index].pattern))) {
            return fault_at(error, 0, "%s", containers[index].cause);
        }
    }
    for (size_t index = 0; index < G_N_ELEMENTS(signatures); index++) {
        if (starts_with(decoder, signatures[index].pattern, signatures[index].length)) {
            return convert_from(decoder, signatures[index].encoding, DECODER_MARKED, error);
        }
    }
    return decoder->encoding == NULL
               ? convert_from(decoder, "UTF-8", DECODER_ASCII, error)
               : convert_from(decoder, decoder->encoding, DECODER_NAMED, error);
}

static size_t ascii_prefix(const char *bytes, size_t count)
{
    size_t done = 0;
    for (; done + STRIDE <= count; done += STRIDE) {
        unsigned char all = 0;
        for (size_t index = 0; index < STRIDE; index++) {
            all |= (unsigned char)bytes[done + index];
        }
        if (all >= 0x80) {
            break;
        }
    }
    while (done < count && (unsigned char)bytes[done] < 0x80) {
        done++;
    }
    return done;
}

/* Each of these two returns the bytes used, and says whether the next ones are beyond repair. */
static size_t copy_utf8(text_decoder *decoder, char *block, size_t *made, bool *invalid)
{
    const char *raw = decoder->raw;
    size_t used = 0;
    while ((used += ascii_prefix(raw + used, decoder->waiting - used)) < decoder->waiting) {
        const size_t left = decoder->waiting - used;
        const gunichar character = g_utf8_get_char_validated(raw + used, (gssize)left);
        if (character >= (gunichar)-2) {
            *invalid = character == (gunichar)-1 || left >= LONGEST_CHARACTER;
            break;
        }
        used = (size_t)(g_utf8_next_char(raw + used) - raw);
        decoder->basis = decoder->basis == DECODER_ASCII ? DECODER_UTF8 : decoder->basis;
    }
    memcpy(block, raw, used);
    *made = used;
    return used;
}

static size_t convert(text_decoder *decoder, char *block, size_t *made, bool *invalid)
{
    char *from = decoder->raw;
    gsize left = decoder->waiting, room = DECODER_BLOCK;
    *invalid =
        g_iconv(decoder->converter, &from, &left, &block, &room) == (gsize)-1 && errno == EILSEQ;
    *made = DECODER_BLOCK - room;
    return decoder->waiting - left;
}

/* Some code pages hold a letter back, in case an accent follows. This gives it at the end. */
static ssize_t flush(text_decoder *decoder, char *block)
{
    gsize room = DECODER_BLOCK;
    if (decoder->converter != NULL) {
        g_iconv(decoder->converter, NULL, NULL, &block, &room);
    }
    return (ssize_t)(DECODER_BLOCK - room);
}

/* Western words have few accents in a row, and never spell an accented letter of UTF-8. */
static bool looks_western(const char *bytes, size_t count)
{
    size_t run = 0;
    for (size_t index = 0; index < count && run <= MOST_ACCENTS_IN_A_ROW; index++) {
        const unsigned char byte = (unsigned char)bytes[index];
        if (run > 0 && bytes[index - 1] == '\xc3' && byte >= 0x80 && byte < 0xc0) {
            return false;
        }
        run = byte >= 0x80 && byte != NO_BREAK_SPACE ? run + 1 : 0;
    }
    return run <= MOST_ACCENTS_IN_A_ROW;
}

static bool recover(text_decoder *decoder, oracle_error *error)
{
    if (decoder->basis == DECODER_ASCII && looks_western(decoder->raw, decoder->waiting)) {
        return convert_from(decoder, "Windows-1252", DECODER_GUESSED, error);
    }
    return fault_set(
        error, "byte 0x%02X is not valid in %s%s. Save the file as UTF-8%s",
        (unsigned char)decoder->raw[0], decoder->encoding,
        decoder->basis == DECODER_GUESSED ? ", and the file is not UTF-8" : "",
        decoder->basis == DECODER_MARKED ? "" : ", or name its code page as in --encoding cp1251");
}

ssize_t decoder_read(text_decoder *decoder, char block[DECODER_BLOCK], oracle_error *error)
{
    if (decoder->basis == DECODER_UNSTARTED && !choose_encoding(decoder, error)) {
        return -1;
    }
    for (;;) {
        size_t made = 0;
        bool invalid = false;
        const size_t used = decoder->converter == NULL ? copy_utf8(decoder, block, &made, &invalid)
                                                       : convert(decoder, block, &made, &invalid);
        decoder->waiting -= used;
        memmove(decoder->raw, decoder->raw + used, decoder->waiting);
        if (made > 0) {
            return (ssize_t)made;
        }
        const ssize_t count = invalid ? 0 : read_more(decoder, error);
        if (count < 0) {
            return count;
        }
        if (count == 0 && decoder->waiting == 0) {
            return flush(decoder, block);
        }
        if (count == 0 && !recover(decoder, error)) {
            return -1;
        }
    }
}
