#include "cli/junit.h"

#include "cli/output.h"
#include "cli/save.h"

#include <inttypes.h>
#include <string.h>

const cli_option cli_junit_options[] = {
    CLI_GROUP("Output"),
    {"junit", "FILE", "also write the results as JUnit XML, for CI"},
    {0},
};

struct junit {
    const char *path, *command;
    gint64 began;
    GString *cases;
    uint64_t counts[JUNIT_RESULTS];
};

junit *junit_begin(const cli_arguments *arguments, const char *command)
{
    if (!cli_has(arguments, "junit")) {
        return NULL;
    }
    junit *self = g_new(junit, 1);
    *self = (junit){.path = cli_text(arguments, "junit", NULL),
                    .command = command,
                    .began = g_get_monotonic_time(),
                    .cases = g_string_new(NULL)};
    return self;
}

/* XML has no way to write most controls, or U+FFFE and U+FFFF, not even as references. */
static void append_line(GString *xml, const char *line)
{
    char *printable = cli_printable(line);
    char *escaped = g_markup_escape_text(printable, -1);
    GString *text = g_string_new(escaped);
    g_string_replace(text, "\xef\xbf\xbe", "\\xef\\xbf\\xbe", 0);
    g_string_replace(text, "\xef\xbf\xbf", "\\xef\\xbf\\xbf", 0);
    g_string_append(xml, text->str);
    g_string_free(text, TRUE);
    g_free(escaped);
    g_free(printable);
}

static void append_lines(GString *xml, const char *text)
{
    char **lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line != NULL; line++) {
        g_string_append(xml, line == lines ? "" : "\n");
        append_line(xml, *line);
    }
    g_strfreev(lines);
}

void junit_add(junit *self, const char *name, junit_result result, const char *message,
               const char *output)
{
    static const struct {
        const char *element, *attributes;
    } forms[JUNIT_RESULTS] = {[JUNIT_PASSED] = {"system-out", ""},
                              [JUNIT_FAILED] = {"failure", " type=\"failed\""},
                              [JUNIT_UNDECIDED] = {"error", " type=\"undecided\""},
                              [JUNIT_UNREADABLE] = {"error", " type=\"unreadable\""},
                              [JUNIT_SKIPPED] = {"skipped", ""}};
    if (self == NULL) {
        return;
    }
    self->counts[result]++;
    GString *xml = self->cases;
    g_string_append_printf(xml, "    <testcase classname=\"reslot.%s\" name=\"", self->command);
    append_line(xml, name);
    g_string_append_printf(xml, "\">\n      <%s%s", forms[result].element,
                           forms[result].attributes);
    if (result != JUNIT_PASSED && message != NULL) {
        g_string_append(xml, " message=\"");
        append_line(xml, message);
        g_string_append_c(xml, '"');
    }

    /* Some systems show the element's text alone, so that has the message too. */
    g_string_append_c(xml, '>');
    append_line(xml, message != NULL ? message : "");
    g_string_append(xml, message != NULL && output != NULL ? "\n" : "");
    append_lines(xml, output != NULL ? output : "");
    g_string_append_printf(xml, "</%s>\n    </testcase>\n", forms[result].element);
}

static char *document(const junit *self)
{
    const uint64_t *counts = self->counts;
    const uint64_t errors = counts[JUNIT_UNDECIDED] + counts[JUNIT_UNREADABLE];
    const uint64_t tests =
        counts[JUNIT_PASSED] + counts[JUNIT_FAILED] + errors + counts[JUNIT_SKIPPED];
    const int64_t milliseconds = (g_get_monotonic_time() - self->began) / 1000;
    return g_strdup_printf(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
        "  <testsuite name=\"reslot %s\" tests=\"%" PRIu64 "\" failures=\"%" PRIu64
        "\" errors=\"%" PRIu64 "\" skipped=\"%" PRIu64 "\" time=\"%" PRId64 ".%03" PRId64 "\">\n"
        "%s  </testsuite>\n</testsuites>\n",
        self->command, tests, counts[JUNIT_FAILED], errors, counts[JUNIT_SKIPPED],
        milliseconds / 1000, milliseconds % 1000, self->cases->str);
}

cli_exit junit_end(junit *self, cli_exit status)
{
    if (self == NULL) {
        return status;
    }
    const uint64_t faults =
        self->counts[JUNIT_FAILED] + self->counts[JUNIT_UNDECIDED] + self->counts[JUNIT_UNREADABLE];
    if (status != CLI_OK && faults == 0) {
        junit_add(self, self->command, status == CLI_BAD_INPUT ? JUNIT_UNREADABLE : JUNIT_UNDECIDED,
                  "the command did not succeed, and its own output says why", NULL);
    }
    char *xml = document(self);
    const bool saved = cli_save(self->path, xml, strlen(xml));
    g_free(xml);
    g_string_free(self->cases, TRUE);
    g_free(self);
    return saved || status == CLI_BROKEN ? status : CLI_BAD_INPUT;
}
