#include "trace/words.h"

#include <errno.h>
#include <string.h>

bool oracle_error_set(oracle_error *error, uint64_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error->line = line;
    g_vsnprintf(error->cause, sizeof error->cause, format, arguments);
    va_end(arguments);
    return false;
}

/* A line ends with LF, CR or both. The LF of a pair is dropped later, so as not to wait for it. */
static oracle_read read_line(word_reader *reader, oracle_error *error)
{
    int next = getc_unlocked(reader->file);
    if (next == '\n' && reader->after_carriage_return) {
        next = getc_unlocked(reader->file);
    }
    reader->line++;
    size_t length = 0;
    for (; next != EOF && next != '\n' && next != '\r'; next = getc_unlocked(reader->file)) {
        if (next == '\0') {
            oracle_error_set(error, reader->line, "a zero byte: this is not UTF-8 text");
            return ORACLE_READ_ERROR;
        }
        if (length == ORACLE_LINE_MAX) {
            oracle_error_set(error, reader->line, "the line is longer than the limit of %d bytes",
                             ORACLE_LINE_MAX);
            return ORACLE_READ_ERROR;
        }
        reader->text[length++] = (char)next;
    }
    reader->text[length] = '\0';
    reader->after_carriage_return = next == '\r';
    if (next == EOF && ferror(reader->file)) {
        oracle_error_set(error, 0, "cannot read: %s", g_strerror(errno));
        return ORACLE_READ_ERROR;
    }
    return next == EOF && length == 0 ? ORACLE_READ_END : ORACLE_READ_OK;
}

static bool is_blank(char character) { return character == ' ' || character == '\t'; }

static bool ends_word(char character)
{
    return character == '\0' || character == '#' || is_blank(character);
}

/* Reads what follows a backslash. Gives 0 for an escape that is not one of ours. */
static char take_escape(char **cursor)
{
    const char *escape = (*cursor)++;
    switch (*escape) {
    case '"':
    case '\\':
        return *escape;
    case 'n':
        return '\n';
    case 'r':
        return '\r';
    case 't':
        return '\t';
    case 'x':
        if (!g_ascii_isxdigit(escape[1]) || !g_ascii_isxdigit(escape[2])) {
            return '\0';
        }
        *cursor += 2;
        return (char)(g_ascii_xdigit_value(escape[1]) * 16 + g_ascii_xdigit_value(escape[2]));
    default:
        return '\0';
    }
}

/* Rewrites the quoted word at `*cursor` in place, and steps past it. Gives null or the fault. */
static const char *unquote(char **cursor)
{
    char *written = (*cursor)++;
    for (char next = *(*cursor)++; next != '"'; next = *(*cursor)++) {
        if (next == '\0') {
            return "a quote is never closed";
        }
        if (next == '\\') {
            next = take_escape(cursor);
        }
        if (next == '\0') {
            return "a backslash within quotes must start one of \\\\ \\\" \\n \\r \\t \\x01";
        }
        *written++ = next;
    }
    *written = '\0';
    return ends_word(**cursor) ? NULL : "a space must follow the closing quote";
}

static bool split_line(word_reader *reader, oracle_error *error)
{
    static const char byte_order_mark[] = "\xef\xbb\xbf";
    char *cursor = reader->text;
    if (reader->line == 1 && g_str_has_prefix(cursor, byte_order_mark)) {
        cursor += strlen(byte_order_mark);
    }
    for (reader->count = 0; reader->count < WORDS_MAX;) {
        while (is_blank(*cursor)) {
            cursor++;
        }
        if (ends_word(*cursor)) {
            break;
        }
        reader->words[reader->count++] = cursor;
        const char *fault = *cursor == '"' ? unquote(&cursor) : NULL;
        if (fault != NULL) {
            return oracle_error_set(error, reader->line, "%s", fault);
        }
        while (!ends_word(*cursor)) {
            cursor++;
        }
        const bool more = is_blank(*cursor);
        *cursor = '\0';
        cursor += more;
    }
    return true;
}

oracle_read oracle_words_next(word_reader *reader, oracle_error *error)
{
    do {
        const oracle_read result = read_line(reader, error);
        if (result != ORACLE_READ_OK) {
            return result;
        }
        if (!split_line(reader, error)) {
            return ORACLE_READ_ERROR;
        }
    } while (reader->count == 0);
    return ORACLE_READ_OK;
}

void oracle_words_put(FILE *file, const char *word)
{
    bool plain = *word != '"';
    for (const char *next = word; *next != '\0'; next++) {
        plain = plain && g_ascii_isgraph(*next) && *next != '#';
    }
    if (plain) {
        fputs(word, file);
        return;
    }
    fputc('"', file);
    for (; *word != '\0'; word++) {
        if (g_ascii_iscntrl(*word)) {
            fprintf(file, "\\x%02x", (unsigned)*word);
        } else {
            fprintf(file, "%s%c", *word == '"' || *word == '\\' ? "\\" : "", *word);
        }
    }
    fputc('"', file);
}
