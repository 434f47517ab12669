#include "fuzz/attack/unaligned/evolve.h"

#include "fuzz/attack/unaligned/squeeze.h"

enum { LONGEST_TRACE = 2048, PATIENCE = 20000 /* steps */, RATIO_PARTS = 64 };

typedef struct specimen {
    oracle_trace trace;
    uint64_t cost; /* of its worst insertion */
} specimen;

/* Ends the trial, and keeps its trace up to the worst insertion if that is no less fit. */
static bool select_from(trial *game, specimen *fittest, oracle_trace *failure)
{
    const uint64_t ratio =
        RATIO_PARTS * game->worst_ratio.numerator / game->worst_ratio.denominator;
    const uint64_t cost = ratio << 32 | game->most_moves;
    if (cost >= fittest->cost) {
        fittest->cost = cost;
        fittest->trace.count = 1;
        for (size_t index = 1; index < (cost > 0 ? game->worst_length : game->trace.count);
             index++) {
            oracle_trace_append(&fittest->trace, &game->trace.statements[index]);
        }
    }
    return trial_finish(game, failure);
}

/* A new window close to an old one, with its ends moved by up to a task's length. */
static oracle_statement nudge(terrain *ground, oracle_statement old)
{
    dice *source = &ground->effort->source;
    const oracle_time length = old.task.length, span = old.task.end - old.task.start;
    const oracle_time start = old.task.start + dice_between(source, -length, length);
    oracle_statement fresh = terrain_insertion(ground, start);
    if (!ground->aligned && dice_one_in(source, 2)) {
        fresh.task.start = CLAMP(start, ground->origin, ground->end - span);
        fresh.task.end = fresh.task.start + span;
    }
    fresh.id = old.id;
    return fresh;
}

/* Follows the tasks that a trace would hold if none were refused, to keep it within its limits. */
static void append(const terrain *ground, GHashTable *held, oracle_trace *child,
                   const oracle_statement *statement)
{
    void *const key = GSIZE_TO_POINTER(statement->id);
    if (child->count < LONGEST_TRACE &&
        (statement->verb == ORACLE_DELETE
             ? g_hash_table_remove(held, key)
             : g_hash_table_size(held) < ground->most_tasks && g_hash_table_add(held, key))) {
        oracle_trace_append(child, statement);
    }
}

/* Copies a trace with about one operation left out, one changed and two added, mostly at the end.
 */
static void mutate(terrain *ground, const oracle_trace *parent, oracle_trace *child)
{
    dice *source = &ground->effort->source;
    GHashTable *held = g_hash_table_new(NULL, NULL);
    oracle_trace_init(child, parent->length, ground->begin.processors);
    for (size_t index = 1; index <= parent->count; index++) {
        while (dice_one_in(source, index + 1 >= parent->count ? 3 : 2 * parent->count)) {
            const oracle_statement *earlier = &child->statements[dice_below(source, child->count)];
            const oracle_statement added =
                earlier->verb == ORACLE_INSERT && dice_one_in(source, 4)
                    ? (oracle_statement){.verb = ORACLE_DELETE, .id = earlier->id}
                    : terrain_insertion(ground, terrain_any_time(ground) - ground->widest / 2);
            append(ground, held, child, &added);
        }
        if (index < parent->count && !dice_one_in(source, parent->count)) {
            const oracle_statement *old = &parent->statements[index];
            const oracle_statement next =
                old->verb == ORACLE_INSERT && dice_one_in(source, parent->count)
                    ? nudge(ground, *old)
                    : *old;
            append(ground, held, child, &next);
        }
    }
    g_hash_table_unref(held);
}

static bool evolve(terrain *ground, specimen *fittest, oracle_trace *failure)
{
    effort *spending = ground->effort;
    trial game;
    trial_init(&game, spending, &ground->begin, ground->gamma);
    squeeze_play(ground, &game);
    bool broken = select_from(&game, fittest, failure);

    /* Only a trace that is near the attack's record is worth many generations. */
    const bool promising = 4 * (uint32_t)fittest->cost >= 3 * spending->report.most_moves ||
                           dice_one_in(&spending->source, 16);
    const uint64_t patience = promising ? PATIENCE : 0;
    uint64_t deadline = spending->report.steps + patience;
    while (!broken && spending->report.steps < deadline-- && !effort_spent(spending)) {
        oracle_trace child;
        mutate(ground, &fittest->trace, &child);
        trial_init(&game, spending, &ground->begin, ground->gamma);
        trial_play_all(&game, &child);
        oracle_trace_clear(&child);
        const uint64_t record = fittest->cost;
        broken = select_from(&game, fittest, failure);
        deadline = fittest->cost > record ? spending->report.steps + patience : deadline;
    }
    return broken;
}

bool evolve_round(effort *spending, oracle_trace *failure)
{
    terrain ground;
    bool broken = false;
    if (terrain_init(&ground, spending)) {
        specimen fittest = {0};
        oracle_trace_init(&fittest.trace, ground.begin.task.length, ground.begin.processors);
        broken = evolve(&ground, &fittest, failure);
        oracle_trace_clear(&fittest.trace);
    }
    terrain_clear(&ground);
    return broken;
}
