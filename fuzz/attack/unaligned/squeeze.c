#include "fuzz/attack/unaligned/squeeze.h"

enum { CANDIDATES = 8, SOLVED = 3, FILL_MISSES = 8, LEAST_TURNS = 16, TURNS_PER_TASK = 2 };

typedef struct candidate {
    oracle_statement insertion;
    oracle_time distance; /* from its window to the nearest gap that holds a task */
} candidate;

static size_t held(const trial *game) { return oracle_referee_count(game->game.referee); }

static bool insert_if_it_fits(const terrain *ground, trial *game, const oracle_statement *insertion)
{
    return !trial_over(game) && held(game) < ground->most_tasks &&
           trial_fits(game, &insertion->task) && trial_play(game, insertion);
}

/* Windows that rise like stairs let each task step aside only by pushing the next. */
static void fill(terrain *ground, trial *game)
{
    dice *source = &ground->effort->source;
    const uint32_t processors = ground->begin.processors;
    const int64_t stairs = (ground->end - ground->origin) / ground->stretched * processors;
    const oracle_time lead = dice_between(source, 0, ground->widest / ground->stretched);
    const bool climbs = dice_one_in(source, 2), has_stairs = !dice_one_in(source, 3);
    for (int64_t stair = 0; has_stairs && stair < stairs && !trial_over(game); stair++) {
        const int64_t rank = (climbs ? stair : stairs - 1 - stair) / processors;
        const oracle_statement insertion =
            terrain_insertion(ground, ground->origin + (rank - lead / 2) * ground->stretched);
        insert_if_it_fits(ground, game, &insertion);
    }
    for (int misses = 0; misses < FILL_MISSES;) {
        const oracle_statement insertion = terrain_insertion(ground, terrain_any_time(ground));
        misses = insert_if_it_fits(ground, game, &insertion) ? 0 : misses + 1;
    }
}

static int by_place(const void *left, const void *right)
{
    const oracle_place *one = left, *other = right;
    return one->processor != other->processor
               ? (one->processor < other->processor ? -1 : 1)
               : (one->slot > other->slot) - (one->slot < other->slot);
}

/* The stretches of free time that are long enough for a task, as windows. */
static GArray *find_gaps(const terrain *ground, const trial *game)
{
    const oracle_time length = ground->begin.task.length;
    GArray *places = g_array_new(FALSE, FALSE, sizeof(oracle_place));
    for (size_t index = 0; index < held(game); index++) {
        g_array_append_val(places, oracle_referee_entry(game->game.referee, index)->place);
    }
    g_array_sort(places, by_place);
    GArray *gaps = g_array_new(FALSE, FALSE, sizeof(oracle_task));
    for (guint index = 0; index < places->len; index++) {
        const oracle_place *place = &g_array_index(places, oracle_place, index);
        const bool is_first = index == 0 || place[-1].processor != place->processor;
        const bool is_last = index + 1 == places->len || place[1].processor != place->processor;
        const oracle_task before = {ground->origin, is_first ? place->slot : ground->origin,
                                    length};
        const oracle_task after = {place->slot + length, is_last ? ground->end : place[1].slot,
                                   length};
        g_array_append_vals(gaps, &before, before.end - before.start >= length);
        g_array_append_vals(gaps, &after, after.end - after.start >= length);
    }
    g_array_unref(places);
    return gaps;
}

static oracle_time distance_to_gap(const GArray *gaps, const oracle_task *task)
{
    oracle_time nearest = ORACLE_TIME_MAX;
    for (guint index = 0; index < gaps->len; index++) {
        const oracle_task *gap = &g_array_index(gaps, oracle_task, index);
        const oracle_time overlap = MIN(gap->end, task->end) - MAX(gap->start, task->start);
        nearest = MIN(nearest, MAX(task->length - overlap, 0));
    }
    return nearest;
}

/* Inserts the hardest of some candidates that fits. False if none of the first few does. */
static bool insert_near(terrain *ground, trial *game, oracle_time focus)
{
    dice *source = &ground->effort->source;
    GArray *gaps = find_gaps(ground, game);
    candidate drawn[CANDIDATES];
    for (size_t index = 0; index < CANDIDATES; index++) {
        const oracle_time reach = (ground->end - ground->origin) >> dice_below(source, 6);
        const oracle_time start = focus - ground->widest / 2 + dice_between(source, -reach, reach);
        drawn[index].insertion = terrain_insertion(ground, start);
        drawn[index].distance = distance_to_gap(gaps, &drawn[index].insertion.task);
    }
    g_array_unref(gaps);
    bool inserted = false;
    for (int left = SOLVED; left > 0 && !inserted; left--) {
        candidate *hardest = drawn;
        for (candidate *other = drawn; other < drawn + CANDIDATES; other++) {
            hardest = other->distance > hardest->distance ? other : hardest;
        }
        inserted = insert_if_it_fits(ground, game, &hardest->insertion);
        hardest->distance = -1;
    }
    return inserted;
}

static const oracle_entry *any_task(const trial *game)
{
    return oracle_referee_entry(game->game.referee, dice_below(&game->effort->source, held(game)));
}

static void delete_far_from(const terrain *ground, trial *game, oracle_time focus)
{
    const uint64_t tries = UINT64_C(1) << dice_below(&ground->effort->source, 8);
    const oracle_entry *furthest = any_task(game);
    for (uint64_t tried = 1; tried < tries; tried++) {
        const oracle_entry *entry = any_task(game);
        if (ABS(entry->place.slot - focus) > ABS(furthest->place.slot - focus)) {
            furthest = entry;
        }
    }
    trial_play(game, &(oracle_statement){.verb = ORACLE_DELETE, .id = furthest->id});
}

void squeeze_play(terrain *ground, trial *game)
{
    dice *source = &ground->effort->source;
    fill(ground, game);
    const uint64_t restlessness = UINT64_C(1) << dice_below(source, 5);
    oracle_time focus = terrain_any_time(ground);
    for (size_t left = LEAST_TURNS + TURNS_PER_TASK * held(game); left > 0; left--) {
        if (dice_one_in(source, restlessness)) {
            focus = dice_one_in(source, 2)   ? terrain_any_time(ground)
                    : dice_one_in(source, 2) ? ground->origin
                                             : ground->end;
        }
        if (!insert_near(ground, game, focus) && held(game) > 0 && !trial_over(game)) {
            delete_far_from(ground, game, focus);
        }
    }
}
