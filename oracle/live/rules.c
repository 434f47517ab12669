#include "oracle/rules.h"

#include <glib.h>
#include <string.h>

oracle_rules oracle_rules_copy(const oracle_rules *rules)
{
    oracle_rules copy = *rules;
    copy.closed = g_memdup2(rules->closed, rules->closed_count * sizeof *rules->closed);
    return copy;
}

void oracle_rules_clear(oracle_rules *rules)
{
    g_free(rules->closed);
    *rules = ORACLE_NO_RULES;
}

/* How many closed times have ended by `time`. */
static size_t ended_by(const oracle_rules *rules, oracle_time time)
{
    size_t low = 0;
    for (size_t high = rules->closed_count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (rules->closed[middle].end <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void add_closed(oracle_rules *rules, oracle_span span)
{
    const size_t first = ended_by(rules, span.start - 1);
    size_t limit = first;
    for (; limit < rules->closed_count && rules->closed[limit].start <= span.end; limit++) {
        span.start = MIN(span.start, rules->closed[limit].start);
        span.end = MAX(span.end, rules->closed[limit].end);
    }
    const size_t later = rules->closed_count - limit;
    rules->closed = g_renew(oracle_span, rules->closed, rules->closed_count + 1);
    memmove(rules->closed + first + 1, rules->closed + limit, later * sizeof span);
    rules->closed[first] = span;
    rules->closed_count = first + 1 + later;
}

void oracle_rules_follow(oracle_rules *rules, const oracle_statement *statement)
{
    const oracle_task *task = &statement->task;
    if (statement->verb == ORACLE_NOW) {
        rules->now = MAX(rules->now, task->start);
    } else if (statement->verb == ORACLE_GRID) {
        rules->grid = task->length;
    } else if (statement->verb == ORACLE_BUFFER) {
        rules->buffer = task->length;
    } else if (statement->verb == ORACLE_CLOSE && task->start < task->end) {
        add_closed(rules, (oracle_span){task->start, task->end});
    }
}

const oracle_span *oracle_rules_closed_in(const oracle_rules *rules, oracle_span span)
{
    const size_t next = ended_by(rules, span.start);
    return next < rules->closed_count && rules->closed[next].start < span.end ? &rules->closed[next]
                                                                              : NULL;
}

oracle_time oracle_rules_next_start(const oracle_rules *rules, oracle_time from, oracle_time length)
{
    while (from <= ORACLE_TIME_MAX) {
        const oracle_time past = from % rules->grid;
        from += past > 0 ? rules->grid - past : -past;
        if (from > ORACLE_TIME_MAX) {
            break;
        }
        const oracle_span *closed =
            oracle_rules_closed_in(rules, (oracle_span){from, from + length});
        if (closed == NULL) {
            return from;
        }
        from = closed->end;
    }
    return ORACLE_NEVER;
}
