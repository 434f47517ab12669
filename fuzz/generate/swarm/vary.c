/* Variations on a user's workload. They keep its windows' shapes, and its names. */
#include "fuzz/generate/swarm/layout.h"

#include <string.h>

/* A run of statements from one episode, and the times that its windows span. */
typedef struct excerpt {
    const oracle_statement *begin, *first, *end;
    oracle_time earliest, latest;
} excerpt;

/* Sends time t to origin + (t - earliest) * factor. */
typedef struct mapping {
    oracle_time earliest, origin, factor;
} mapping;

static excerpt cut(dice *source, const oracle_trace *workload, uint64_t most)
{
    const oracle_statement *last = &workload->statements[workload->count - 1];
    excerpt part = {.begin = &workload->statements[dice_below(source, workload->count)],
                    .earliest = ORACLE_TIME_MAX,
                    .latest = -ORACLE_TIME_MAX};
    part.first = part.begin;
    while (part.begin->verb != ORACLE_BEGIN) {
        part.begin--;
    }
    part.first = oracle_verb_is_setting(part.first->verb) || dice_one_in(source, 2) ? part.begin + 1
                                                                                    : part.first;
    most = dice_one_in(source, 2) ? most : (uint64_t)dice_size(source, (int64_t)most);
    for (part.end = part.first; most > 0 && part.end <= last && part.end->verb != ORACLE_BEGIN;
         part.end++, most--) {
        if (oracle_verb_has_times(part.end->verb)) {
            part.earliest = MIN(part.earliest, part.end->task.start);
            part.latest = MAX(part.latest, part.end->task.end);
        }
    }
    part.earliest = MIN(part.earliest, part.latest);
    return part;
}

/* Shifts by a multiple of `grain`, which keeps aligned windows aligned. */
static mapping draw_mapping(dice *source, const swarm_request *request, const excerpt *part,
                            oracle_time *grain)
{
    const oracle_time least = terms_limit(request->terms, DIMENSION_EARLIEST);
    const oracle_time room = terms_limit(request->terms, DIMENSION_LATEST) - least;
    const oracle_time length = MAX(part->begin->task.length, 1);
    const oracle_time span = MAX(part->latest - part->earliest, length);
    const oracle_time most =
        MIN(room / 8 / span, terms_limit(request->terms, DIMENSION_LENGTH) / length);
    *grain = 0;
    if (most < 1) {
        return (mapping){part->earliest, part->earliest, 1};
    }
    mapping map = {.factor = dice_one_in(source, 2) ? 1 : dice_size(source, most)};
    for (*grain = length; *grain < span;) {
        *grain *= 2;
    }
    map.earliest = part->earliest / *grain * *grain;
    *grain *= map.factor;
    const oracle_time wanted = dice_one_in(source, 4) ? map.earliest : layout_notable_time(source);
    map.origin = CLAMP(wanted, least + 2 * *grain, least + room - 2 * *grain) / *grain * *grain;
    return map;
}

static oracle_statement unloaded(oracle_statement statement)
{
    statement.verb = statement.verb == ORACLE_LOAD ? ORACLE_INSERT : statement.verb;
    statement.place = (oracle_place){0};
    return statement;
}

/* `mark` goes before the task's name. */
static void append_renamed(oracle_trace *trace, const oracle_trace *workload,
                           oracle_statement statement, const char *mark)
{
    if (oracle_verb_has_name(statement.verb)) {
        char *name = g_strconcat(mark, ORACLE_NAME(workload->names, statement.id), NULL);
        statement.id = oracle_names_intern(
            trace->names, strlen(name) <= ORACLE_NAME_MAX ? name : name + strlen(mark));
        g_free(name);
    }
    if (statement.verb != ORACLE_SCHEDULE) {
        oracle_trace_append(trace, &statement);
    }
}

/* Loads become insertions, since the slots that they name may be taken by now. */
static void append_mapped(oracle_trace *trace, const oracle_trace *workload,
                          const oracle_statement *original, mapping map, const char *mark)
{
    oracle_statement statement = unloaded(*original);
    oracle_task *task = &statement.task;
    const oracle_time width = (task->end - task->start) * map.factor;
    if (oracle_verb_is_setting(statement.verb) && task->length > ORACLE_TIME_MAX / 4 / map.factor) {
        return;
    }
    task->length = statement.verb == ORACLE_INSERT ? trace->length : task->length * map.factor;
    if (oracle_verb_has_times(statement.verb)) {
        task->start = map.origin + (task->start - map.earliest) * map.factor;
        if (task->start < -ORACLE_TIME_MAX || task->start > ORACLE_TIME_MAX - width) {
            return;
        }
        task->end = task->start + width;
    }
    append_renamed(trace, workload, statement, mark);
}

/* False if the workload has no episode of that number. */
static bool copy_episode(const swarm_request *request, const oracle_trace *workload, uint32_t turn,
                         oracle_trace *trace)
{
    const oracle_statement *end = &workload->statements[workload->count];
    const oracle_statement *next = workload->statements;
    for (uint32_t passed = 0; next < end && (next->verb != ORACLE_BEGIN || passed++ < turn);) {
        next++;
    }
    if (next == end) {
        return false;
    }
    const bool fixed = request->fixed_processors;
    oracle_trace_init(trace, next->task.length,
                      fixed ? request->most_processors : next->processors);
    trace->names = oracle_names_new();
    const bool loads = swarm_may_send(request->statements, TAKES_LOADS) &&
                       trace->statements[0].processors >= next->processors;
    for (next++; next < end && next->verb != ORACLE_BEGIN; next++) {
        append_renamed(trace, workload, loads ? *next : unloaded(*next), "");
    }
    return true;
}

void swarm_vary(dice *source, const swarm_request *request, const oracle_trace *workload,
                uint32_t turn, oracle_trace *trace)
{
    if (copy_episode(request, workload, turn, trace)) {
        return;
    }
    const excerpt part = cut(source, workload, request->operations);
    oracle_time grain = 0;
    const mapping map = draw_mapping(source, request, &part, &grain);
    const int64_t processors =
        part.begin->processors + (dice_one_in(source, 3) ? dice_between(source, -2, 2) : 0);
    oracle_trace_init(
        trace, part.begin->task.length * map.factor,
        (uint32_t)CLAMP(processors, request->least_processors, request->most_processors));
    trace->names = oracle_names_new();

    /* A splice lays a second copy of part of the work over the first, or beside it. */
    const int64_t count = part.end - part.first;
    const bool spliced = count > 0 && dice_one_in(source, 2);
    const oracle_statement *second =
        spliced ? part.first + dice_below(source, (uint64_t)count) : part.end;
    const oracle_domain domain = request->promise->domain;
    mapping other = map;
    if (domain == ORACLE_ALIGNED_WINDOWS || domain == ORACLE_ALIGNS_WINDOWS) {
        other.origin += dice_one_in(source, 2) ? grain : 0;
    } else if (grain > 0) {
        other.origin += dice_size(source, grain) - 1;
    }
    for (const oracle_statement *first = part.first; first < part.end || second < part.end;) {
        if (second < part.end && (first == part.end || dice_one_in(source, 3))) {
            /* The first copy has the clock and the settings. */
            if (oracle_verb_has_reply(second->verb)) {
                append_mapped(trace, workload, second, other, "2.");
            }
            second++;
        } else {
            append_mapped(trace, workload, first++, map, "");
        }
    }
}
