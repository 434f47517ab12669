#include "cli/search_options.h"

#include "cli/output.h"
#include "cli/save.h"

#include <string.h>

#define DEFAULT_BYTES (UINT64_C(3) << 30)

const cli_option cli_limit_options[] = {
    CLI_GROUP("Limits"),
    {"time", "SECONDS", "stop after this long, undecided"},
    {"memory", "SIZE", "stop, undecided, before the tables pass this size (default: 3G)"},
    {0},
};

/* Megabytes, or a whole number and then K, M or G, with or without B. */
static bool parse_size(const char *text, uint64_t *bytes)
{
    static const char *const units[] = {"K", "KB", "KiB", "M", "MB", "MiB", "G", "GB", "GiB"};
    size_t digits = strspn(text, "0123456789");
    uint64_t number = digits <= 10 ? g_ascii_strtoull(text, NULL, 10) : 0;
    const char *unit = text[digits] == '\0' ? "M" : text + digits;
    for (size_t index = 0; digits > 0 && index < G_N_ELEMENTS(units); index++) {
        if (g_ascii_strcasecmp(unit, units[index]) == 0) {
            *bytes = number << (index / 3 + 1) * 10;
            return number != 0;
        }
    }
    return false;
}

bool cli_limits_read(const cli_arguments *arguments, watch_limits *limits)
{
    *limits = (watch_limits){.bytes = DEFAULT_BYTES, .progress = cli_progress_line};
    const char *size = cli_text(arguments, "memory", NULL);
    if (size != NULL && !parse_size(size, &limits->bytes)) {
        cli_complain("--memory: '%s' is no size; give whole megabytes, or a unit as in 500M or 4G",
                     size);
        return false;
    }
    return cli_milliseconds(arguments, "time", &limits->milliseconds);
}

static char *corpus_text(const cli_subject_choice *choice, const oracle_trace *trace,
                         const play_outcome *played)
{
    bool broken = played->verdict.ruling == ORACLE_BROKEN;
    corpus_header header = subject_choice_header(choice);
    header.expect = broken ? CORPUS_BROKEN : CORPUS_KEPT;
    header.property = played->verdict.property;
    header.step = played->step;
    g_strlcpy(header.guards,
              broken ? "a promise that an adversary broke" : "a play of an adversary's strategy",
              sizeof header.guards);
    return corpus_trace_text(&header, trace);
}

static void set_printable(json_t *line, const char *field, const char *text)
{
    char *printable = cli_printable(text);
    json_object_set_new(line, field, json_string(printable));
    g_free(printable);
}

bool cli_keep_trace(const cli_subject_choice *choice, const oracle_trace *trace,
                    const play_outcome *played, const char *folder, json_t *line)
{
    char *text = corpus_text(choice, trace, played);
    char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA1, text, -1);
    char *name = g_strdup_printf("%s%s-%zu-operations-%.8s.trace",
                                 subject_choice_is_builtin(choice) ? "" : "like-",
                                 choice->allocator->name, trace->count - 1, digest);
    char *path = g_build_filename(folder, name, NULL);
    bool saved = cli_save(path, text, strlen(text));
    if (played->verdict.ruling == ORACLE_BROKEN) {
        json_object_set_new(line, "violation",
                            json_string(oracle_property_name(played->verdict.property)));
        json_object_set_new(line, "step", json_integer((json_int_t)played->step));
        set_printable(line, "detail", played->verdict.detail);
    }
    if (saved) {
        set_printable(line, "trace", path);
    } else {
        fputs(text, stderr);
    }
    g_free(path);
    g_free(name);
    g_free(digest);
    g_free(text);
    return saved;
}

void cli_say_trace(const json_t *line)
{
    const char *violation = json_string_value(json_object_get(line, "violation"));
    const char *detail = json_string_value(json_object_get(line, "detail"));
    const char *trace = json_string_value(json_object_get(line, "trace"));
    if (violation != NULL && detail != NULL) {
        cli_say("Broken promise (%s): %s", violation, detail);
    }
    if (trace != NULL) {
        cli_say("The trace is %s", trace);
    }
}
