#include "cli/output.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Jansson writes a token at a time, and fwrite's locking would be most of the cost. */
static int put_token(const char *token, size_t size, void *file)
{
    return fwrite_unlocked(token, 1, size, file) == size ? 0 : -1;
}

void cli_print_json(json_t *object)
{
    json_dump_callback(object, put_token, stdout, JSON_COMPACT);
    putchar('\n');
    json_decref(object);
}

json_t *cli_json_take(char *text)
{
    json_t *string = json_string(text);
    if (string == NULL && text != NULL) { /* a message cut short in the middle of a character */
        char *valid = g_utf8_make_valid(text, -1);
        string = json_string(valid);
        g_free(valid);
    }
    free(text);
    return string;
}

/* Controls, and the marks that make a terminal show text in another order. */
static bool is_unsafe(gunichar character)
{
    return g_unichar_iscntrl(character) || (character >= 0x2028 && character <= 0x202e) ||
           (character >= 0x2066 && character <= 0x2069);
}

char *cli_printable(const char *text)
{
    GString *printable = g_string_sized_new(80);
    while (*text != '\0') {
        if (g_ascii_isprint(*text)) {
            g_string_append_c(printable, *text++);
            continue;
        }
        const gunichar character = g_utf8_get_char_validated(text, -1);
        if (g_unichar_validate(character) && !is_unsafe(character)) {
            g_string_append_unichar(printable, character);
            text = g_utf8_next_char(text);
        } else {
            g_string_append_printf(printable, "\\x%02x", (guchar)*text++);
        }
    }
    return g_string_free(printable, FALSE);
}

void cli_say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    char *printable = cli_printable(line);
    cli_progress_end();
    puts(printable);
    g_free(printable);
    g_free(line);
}

/* Searches report from several threads. */
static GMutex progress_lock;
static gint64 progress_shown_at;
static bool progress_on_screen;

static void show_progress(const char *line, bool terminal)
{
    struct winsize window = {.ws_col = 0};
    if (terminal) {
        ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
        fprintf(stderr, "\r%.*s\033[K", window.ws_col > 0 ? window.ws_col - 1 : 79, line);
        progress_on_screen = true;
    } else {
        fprintf(stderr, "%s\n", line);
    }
}

void cli_progress(const char *format, ...)
{
    const bool terminal = isatty(STDERR_FILENO);
    const gint64 pause = terminal ? G_USEC_PER_SEC / 10 : 5 * G_USEC_PER_SEC;
    const gint64 now = g_get_monotonic_time();
    g_mutex_lock(&progress_lock);
    if (progress_shown_at == 0 || now - progress_shown_at >= pause) {
        progress_shown_at = now;
        va_list arguments;
        va_start(arguments, format);
        char *line = g_strdup_vprintf(format, arguments);
        va_end(arguments);
        show_progress(line, terminal);
        g_free(line);
    }
    g_mutex_unlock(&progress_lock);
}

void cli_progress_line(const char *line) { cli_progress("%s", line); }

void cli_progress_end(void)
{
    g_mutex_lock(&progress_lock);
    if (progress_on_screen) {
        fputs("\r\033[K", stderr);
        progress_on_screen = false;
    }
    g_mutex_unlock(&progress_lock);
}
