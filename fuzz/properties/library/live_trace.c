#include "fuzz/properties/library/live_trace.h"

#include <glib.h>

static const oracle_verb verbs[] = {
    ORACLE_INSERT, ORACLE_INSERT, ORACLE_INSERT, ORACLE_INSERT, ORACLE_INSERT, ORACLE_INSERT,
    ORACLE_INSERT, ORACLE_INSERT, ORACLE_LOAD,   ORACLE_DELETE, ORACLE_NOW,    ORACLE_UPDATE,
    ORACLE_UPDATE, ORACLE_PIN,    ORACLE_PIN,    ORACLE_PIN,    ORACLE_UNPIN,  ORACLE_CLOSE};

static void draw_setting(dice *source, oracle_verb verb, oracle_trace *trace)
{
    if (dice_one_in(source, 3)) {
        oracle_trace_append(
            trace, &(oracle_statement){.verb = verb, .task.length = dice_between(source, 1, 4)});
    }
}

void live_trace_draw(dice *source, uint32_t processors, size_t operations, oracle_trace *trace)
{
    const oracle_time length = dice_between(source, 1, 6);
    const oracle_time horizon = length * dice_between(source, 2, 8);
    oracle_time now = -horizon / 2;
    oracle_id ids = 0;
    oracle_trace_init(trace, length, processors);
    draw_setting(source, ORACLE_GRID, trace);
    draw_setting(source, ORACLE_BUFFER, trace);
    for (size_t step = 0; step < operations && !dice_spent(source); step++) {
        oracle_statement next = {.verb = verbs[dice_below(source, G_N_ELEMENTS(verbs))]};
        const oracle_time start = now + dice_between(source, -length, horizon);
        const oracle_time spare = dice_between(source, 0, length * dice_between(source, 1, 4));
        if (next.verb == ORACLE_INSERT || next.verb == ORACLE_LOAD) {
            next.id = ids++;
            next.task = (oracle_task){start, start + length + spare, length};
        } else if (oracle_verb_has_name(next.verb)) {
            next.id = dice_below(source, MAX(ids, 1));
        }
        if (next.verb == ORACLE_LOAD) {
            next.place.slot = start + dice_between(source, 0, spare);
            next.place.processor = (uint32_t)dice_below(source, processors);
        } else if (next.verb == ORACLE_UPDATE) {
            next.task = (oracle_task){start, start + length + spare, 0};
        } else if (next.verb == ORACLE_CLOSE) {
            next.task = (oracle_task){start, start + spare / 2, 0};
        } else if (next.verb == ORACLE_NOW) {
            now += spare / 2;
            next.task = (oracle_task){now, now, 0};
        }
        oracle_trace_append(trace, &next);
    }
}
