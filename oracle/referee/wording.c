/* Formats the message of a verdict, and the names and times in it. */
#include "referee/state.h"

#include <inttypes.h>
#include <stdlib.h>

const char *oracle_property_name(oracle_property property)
{
    static const char *const names[ORACLE_PROPERTY_COUNT] = {
        [ORACLE_VALID] = "valid",
        [ORACLE_ACCEPTS] = "accepts",
        [ORACLE_IDS] = "ids",
        [ORACLE_MOVES] = "moves",
        [ORACLE_BOUND] = "bound",
        [ORACLE_UNCHANGED] = "unchanged",
        [ORACLE_GAP] = "gap",
        [ORACLE_ORDER] = "order",
        [ORACLE_PROTOCOL] = "protocol",
        [ORACLE_RATIO] = "ratio",
        [ORACLE_KEEPS_CLOCK] = "clock",
        [ORACLE_KEEPS_PINS] = "pinned",
        [ORACLE_KEEPS_CLOSED] = "closed",
        [ORACLE_KEEPS_GRID] = "grid",
        [ORACLE_KEEPS_BUFFER] = "buffer",
        [ORACLE_KEEPS_SLOT] = "stays",
    };
    return names[property];
}

/* A text that was cut to fit may end in part of a character. */
static void drop_broken_end(char *text)
{
    const char *end = NULL;
    g_utf8_validate(text, -1, &end);
    text[end - text] = '\0';
}

oracle_ruling oracle_rule(oracle_verdict *verdict, oracle_ruling ruling, oracle_property property,
                          const char *format, ...)
{
    verdict->ruling = ruling;
    verdict->property = property;
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(verdict->detail, sizeof verdict->detail, format, arguments);
    va_end(arguments);
    drop_broken_end(verdict->detail);
    return ruling;
}

phrase oracle_say_name(const oracle_referee *referee, oracle_id id)
{
    enum { SHOWN_BYTES = 80 };
    phrase said;
    g_strlcpy(said.text, ORACLE_NAME(referee->names, id), SHOWN_BYTES);
    drop_broken_end(said.text);
    return said;
}

static char *time_text(const oracle_referee *referee, oracle_time ticks)
{
    return referee->words != NULL ? referee->words(referee->words_context, ticks)
                                  : oracle_ticks_text(ticks, referee->scale);
}

phrase oracle_say_time(const oracle_referee *referee, oracle_time time)
{
    phrase said;
    char *text = time_text(referee, time);
    g_strlcpy(said.text, text, sizeof said.text);
    free(text);
    return said;
}

phrase oracle_say_place(const oracle_referee *referee, oracle_place place)
{
    phrase said;
    char *slot = time_text(referee, place.slot);
    if (referee->precondition.processors == 1 && place.processor == 0) {
        g_strlcpy(said.text, slot, sizeof said.text);
    } else {
        char *processor = referee->processor_words != NULL
                              ? referee->processor_words(referee->words_context, place.processor)
                              : g_strdup_printf("%" PRIu32, place.processor);
        g_snprintf(said.text, sizeof said.text, "%s on processor %s", slot, processor);
        drop_broken_end(said.text);
        g_free(processor);
    }
    free(slot);
    return said;
}

phrase oracle_say_window(const oracle_referee *referee, const oracle_task *task)
{
    phrase said;
    char *start = time_text(referee, task->start);
    char *end = time_text(referee, task->end);
    g_snprintf(said.text, sizeof said.text, "[%s, %s]", start, end);
    free(start);
    free(end);
    return said;
}
