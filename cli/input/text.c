#include "cli/input/text.h"

#include <errno.h>
#include <string.h>

enum { STRIDE = 64, BYTE_ORDER_MARK = 0xfeff, MINUS_SIGN = 0x2212, DOS_END_OF_FILE = 0x1a };
enum { FULL_WIDTH = 0xfee0 }; /* from an ASCII character to its East Asian form */

typedef enum quoting { OUTSIDE_QUOTES, IN_QUOTES, AFTER_BACKSLASH } quoting;

typedef struct text_position {
    size_t next, end; /* the part of the block not yet handed over */
    off64_t offset;
    uint64_t lines_ended;
    quoting quoting;
    bool after_return, within_line;
    bool zero_follows; /* the block was cut short at a zero byte */
    bool failed;
} text_position;

struct text_stream {
    FILE *file;
    bool trace;
    text_position at;
    oracle_error error;
    text_decoder decoder;
    char block[DECODER_BLOCK];
};

static bool is_invisible(gunichar character)
{
    return character == BYTE_ORDER_MARK || character == 0x200b || character == 0x200e ||
           character == 0x200f || character == 0x2060;
}

static bool is_blank(gunichar character)
{
    return g_unichar_isspace(character) || is_invisible(character) || character == '\v';
}

/* Passes over whole lines of printable ASCII, in a loop that compilers vectorize. */
static size_t skip_plain_lines(text_stream *text, size_t count)
{
    size_t done = 0;
    for (; done + STRIDE <= count && !text->at.after_return; done += STRIDE) {
        unsigned char odd = 0, line_ends = 0;
        for (size_t index = 0; index < STRIDE; index++) {
            const signed char byte = (signed char)text->block[done + index];
            odd |= (unsigned char)((byte < ' ') & (byte != '\n') & (byte != '\t'));
            line_ends = (unsigned char)(line_ends + (byte == '\n'));
        }
        if (odd) {
            break;
        }
        text->at.lines_ended += line_ends;
    }
    while (done > 0 && text->block[done - 1] != '\n') {
        done--;
    }
    if (done > 0) {
        text->at.quoting = OUTSIDE_QUOTES;
        text->at.within_line = false;
    }
    return done;
}

static quoting quoting_after(quoting before, gunichar character)
{
    if (character == '\n') {
        return OUTSIDE_QUOTES;
    }
    if (before == OUTSIDE_QUOTES) {
        return character == '"' ? IN_QUOTES : OUTSIDE_QUOTES;
    }
    if (before == IN_QUOTES && character == '"') {
        return OUTSIDE_QUOTES;
    }
    return before == IN_QUOTES && character == '\\' ? AFTER_BACKSLASH : IN_QUOTES;
}

/* What stands for `character` in the clean text, never longer. Zero for nothing. */
static gunichar clean_character(text_stream *text, gunichar character)
{
    text_position *at = &text->at;
    const bool ends_pair = at->after_return && character == '\n';
    at->after_return = character == '\r';
    if (ends_pair ||
        (!at->within_line && (character == BYTE_ORDER_MARK || character == DOS_END_OF_FILE))) {
        return 0;
    }
    character = character == '\r' ? '\n' : character;
    at->within_line = character != '\n';
    at->lines_ended += character == '\n';
    at->quoting = quoting_after(at->quoting, character);
    const bool plain = (character >= ' ' && character < 0x80) || character == '\n';
    if (plain || !text->trace || at->quoting != OUTSIDE_QUOTES || !is_blank(character)) {
        return character;
    }
    return is_invisible(character) ? 0 : ' ';
}

static size_t clean_block(text_stream *text, size_t count)
{
    char *to = text->block + skip_plain_lines(text, count);
    for (const char *from = to; from < text->block + count;) {
        if (*from == '\0') {
            text->at.zero_follows = true;
            break;
        }
        const gunichar given =
            (unsigned char)*from < 0x80 ? (gunichar)*from : g_utf8_get_char(from);
        from = g_utf8_next_char(from);
        const gunichar clean = clean_character(text, given);
        if (clean >= 0x80) {
            to += g_unichar_to_utf8(clean, to);
        } else if (clean != 0) {
            *to++ = (char)clean;
        }
    }
    return (size_t)(to - text->block);
}

static ssize_t refill(text_stream *text)
{
    text->error.line = text->at.lines_ended + 1;
    if (text->at.zero_follows) {
        fault_set(&text->error, "holds a zero byte, so this is not a text file");
        return -1;
    }
    const ssize_t count = decoder_read(&text->decoder, text->block, &text->error);
    text->at.next = 0;
    text->at.end = count > 0 ? clean_block(text, (size_t)count) : 0;
    return count;
}

static ssize_t read_clean(void *cookie, char *buffer, size_t capacity)
{
    text_stream *text = cookie;
    while (!text->at.failed && text->at.next == text->at.end) {
        const ssize_t count = refill(text);
        if (count == 0) {
            return 0;
        }
        text->at.failed = count < 0;
    }
    if (text->at.failed) {
        errno = EIO;
        return -1;
    }
    const size_t count = MIN(capacity, text->at.end - text->at.next);
    memcpy(buffer, text->block + text->at.next, count);
    text->at.next += count;
    text->at.offset += (off64_t)count;
    return (ssize_t)count;
}

static int seek_clean(void *cookie, off64_t *offset, int whence)
{
    text_stream *text = cookie;
    if (*offset != 0 || whence == SEEK_END) {
        errno = ESPIPE;
        return -1;
    }
    if (whence == SEEK_SET) {
        decoder_rewind(&text->decoder);
        text->at = (text_position){0};
    }
    *offset = text->at.offset;
    return 0;
}

text_stream *text_open(byte_source *source, const char *encoding)
{
    text_stream *text = g_new0(text_stream, 1);
    decoder_init(&text->decoder, source, encoding);
    text->file =
        fopencookie(text, "r", (cookie_io_functions_t){.read = read_clean, .seek = seek_clean});
    if (text->file == NULL) {
        g_error("out of memory");
    }
    return text;
}

void text_close(text_stream *text)
{
    fclose(text->file);
    decoder_clear(&text->decoder);
    g_free(text);
}

FILE *text_file(const text_stream *text) { return text->file; }

void text_rewind(text_stream *text) { rewind(text->file); }

void text_expect_trace(text_stream *text) { text->trace = true; }

bool text_failed(const text_stream *text, oracle_error *error)
{
    if (text->at.failed) {
        *error = text->error;
    }
    return text->at.failed;
}

decoder_basis text_basis(const text_stream *text) { return text->decoder.basis; }

bool text_read_line(text_stream *text, GString *line)
{
    g_string_truncate(line, 0);
    int byte = 0;
    while (byte != '\n' && (byte = getc_unlocked(text->file)) != EOF) {
        const bool continues_character = (byte & 0xc0) == 0x80;
        if (line->len > ORACLE_LINE_MAX + 1 && !continues_character) {
            ungetc(byte, text->file);
            break;
        }
        g_string_append_c(line, (char)byte);
    }
    return line->len > 0 && !ferror(text->file);
}

bool text_is_blank(const char *text)
{
    while (!g_ascii_isgraph(*text) && is_blank(g_utf8_get_char(text))) {
        text = g_utf8_next_char(text);
    }
    return *text == '\0';
}

char *text_trim(char *text)
{
    while (!g_ascii_isgraph(*text) && is_blank(g_utf8_get_char(text))) {
        text = g_utf8_next_char(text);
    }
    char *end = text + strlen(text);
    while (end > text && !g_ascii_isgraph(end[-1]) &&
           is_blank(g_utf8_get_char(g_utf8_prev_char(end)))) {
        end = g_utf8_prev_char(end);
    }
    *end = '\0';
    return text;
}

char *text_simplify(char *text)
{
    char *to = text;
    for (const char *from = text; *from != '\0';) {
        if (g_ascii_isgraph(*from)) {
            *to++ = *from++;
            continue;
        }
        const gunichar character = g_utf8_get_char(from);
        from = g_utf8_next_char(from);
        if (character == MINUS_SIGN) {
            *to++ = '-';
        } else if (character >= FULL_WIDTH + '!' && character <= FULL_WIDTH + '~') {
            *to++ = (char)(character - FULL_WIDTH);
        } else if (!is_invisible(character)) {
            to += g_unichar_to_utf8(is_blank(character) ? ' ' : character, to);
        }
    }
    *to = '\0';
    return text;
}
