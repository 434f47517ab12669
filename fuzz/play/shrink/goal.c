/* The shrinker's test for a subject: play the candidate, and see what breaks. */
#include "fuzz/play/admissible.h"
#include "fuzz/play/outside/outside.h"
#include "fuzz/play/shrink/shrinker.h"

#include <string.h>

/*
 * One fault often breaks several properties, as an overrun does. A long trace may pass to another
 * if it gets shorter by it. A short one does so only when it can get no shorter otherwise.
 */
enum { FAITHFUL_STATEMENTS = 64, STEPS_PER_POLL = 256 };

typedef struct trial {
    shrink_goal *goal;
    shrinker *shrinker;
    size_t faithful_up_to; /* statements */
} trial;

static bool must_stop(const shrink_goal *goal, const oracle_trace *candidate)
{
    return goal->must_stop != NULL && goal->must_stop(candidate, goal->context);
}

static bool keeps_processors(const shrink_goal *goal, const oracle_trace *candidate)
{
    bool kept = true;
    for (size_t index = 0; goal->processors != 0 && index < candidate->count; index++) {
        const oracle_statement *statement = &candidate->statements[index];
        kept &= statement->verb != ORACLE_BEGIN || statement->processors == goal->processors;
    }
    return kept;
}

/* Plays up to the first statement that is not admissible. False if it was told to stop. */
static bool play(const trial *self, player *game, const oracle_trace *candidate)
{
    shrink_notes *notes = &self->shrinker->notes;
    const oracle_statement *end = &candidate->statements[candidate->count];
    game->audits_every_step &= candidate->count <= SHRINK_THOROUGH_STATEMENTS;
    bool kept = true;
    for (const oracle_statement *next = candidate->statements;
         kept && next < end && admissible(game, next); next++) {
        if (notes->played % STEPS_PER_POLL == 0 && must_stop(self->goal, candidate)) {
            return false;
        }
        admissible_send_ahead(game, next, end);
        kept = player_step(game, next);
        const bool answered = kept && game->answered;
        notes->of[notes->played++] = (shrink_note){answered && !game->reply.ok,
                                                   answered && game->reply.ok && adds_task(next),
                                                   game->reply.place.processor};
    }
    player_finish(game);
    return true;
}

static bool counts_as_failure(const trial *self, const oracle_verdict *verdict)
{
    if (verdict->ruling != ORACLE_BROKEN || verdict->property == self->goal->property) {
        return verdict->ruling == ORACLE_BROKEN;
    }
    /* A time-out may be the shrinker's own doing, since it has little patience. */
    const size_t smallest = self->shrinker->best->count;
    return smallest > self->faithful_up_to && self->shrinker->draft.count < smallest &&
           strstr(verdict->detail, OUTSIDE_LATE) == NULL;
}

static shrink_answer still_fails(const oracle_trace *candidate, void *context)
{
    const trial *self = context;
    shrink_goal *goal = self->goal;
    if (!keeps_processors(goal, candidate)) {
        return SHRINK_PASSES;
    }
    subject *tested = goal->reused != NULL ? goal->reused : subject_choice_new(goal->choice);
    player game;
    player_init(&game, tested, candidate->names, candidate->scale, PLAY_CHECKED);
    const bool finished = play(self, &game, candidate);
    const bool fails = finished && counts_as_failure(self, &game.outcome.verdict);
    goal->property = fails ? game.outcome.verdict.property : goal->property;
    player_clear(&game);
    if (tested != goal->reused) {
        tested->destroy(tested);
    }
    return fails ? SHRINK_FAILS : finished ? SHRINK_PASSES : SHRINK_STOP;
}

bool shrink_toward(shrink_goal *goal, oracle_trace *trace)
{
    shrinker state;
    trial self = {goal, &state, FAITHFUL_STATEMENTS};
    shrinker_init(&state, trace, still_fails, &self);
    shrinker_draft(&state);
    const bool fails = shrinker_adopt_if_failing(&state);
    if (fails) {
        shrinker_run(&state);
    }
    goal->plain = state.rearranged;
    if (fails && trace->count <= FAITHFUL_STATEMENTS) {
        self.faithful_up_to = 0;
        g_hash_table_remove_all(state.passed);
        shrinker_run(&state);
    }
    shrinker_clear(&state);
    return fails;
}

static bool has_passed(const oracle_trace *candidate, void *deadline)
{
    (void)candidate;
    return g_get_monotonic_time() > *(const gint64 *)deadline;
}

play_outcome shrink_failure(subject *tested, oracle_trace *trace)
{
    const play_outcome outcome = play_trace(tested, trace);
    gint64 deadline = g_get_monotonic_time() + SHRINK_SECONDS * G_TIME_SPAN_SECOND;
    shrink_goal goal = {.reused = tested,
                        .property = outcome.verdict.property,
                        .must_stop = has_passed,
                        .context = &deadline};
    return outcome.verdict.ruling == ORACLE_BROKEN && shrink_toward(&goal, trace)
               ? play_trace(tested, trace)
               : outcome;
}
