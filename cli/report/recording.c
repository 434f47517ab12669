/* Follows a player, and turns its first steps and any broken one into a playback. */
#include "cli/report/steps.h"
#include "cli/report/tight.h"

#include <inttypes.h>

enum {
    MOST_STEPS = 10000,
    /* Solving costs as much as there are tasks, so these budgets count tasks solved for. */
    BOUND_BUDGET = 3000000,
    REFUSAL_BUDGET = 300000,
    SAMPLING_BUDGET_PER_STEP = 100
};

struct cli_recording {
    report_playback *playback;
    const player *source;
    oracle_referee *before; /* one step behind the player's, since a bound is set beforehand */
    uint32_t processors;
    oracle_time length;
    bool is_live; /* has the episode had a live statement? */
    uint64_t steps_shown, statements_shown;
    bool full;
    size_t bound_budget, sampling_budget, refusal_budget;
    uint64_t bounds_missed, refusals_missed;
};

static void free_recording(void *recording)
{
    g_clear_pointer(&((cli_recording *)recording)->before, oracle_referee_free);
    g_free(recording);
}

static cli_recording *start_recording(cli_report *report, const char *label, const player *source,
                                      oracle_scale scale, const cli_input *input)
{
    cli_recording *recording = g_new(cli_recording, 1);
    *recording =
        (cli_recording){.playback = report_add_playback(report, label, source->names, scale, input),
                        .source = source,
                        .bound_budget = BOUND_BUDGET,
                        .refusal_budget = REFUSAL_BUDGET};
    if (source->referee != NULL) {
        recording->before = oracle_referee_new(&source->subject->promise, NULL, scale);
    }
    recording->playback->recorder = recording;
    recording->playback->free_recorder = free_recording;
    return recording;
}

cli_recording *cli_report_record(cli_report *report, const char *label, const player *source,
                                 const cli_input *input)
{
    const oracle_scale scale = input != NULL ? cli_input_scale(input) : ORACLE_WHOLE_TICKS;
    return report == NULL ? NULL : start_recording(report, label, source, scale, input);
}

static bool spend(size_t *budget, size_t cost)
{
    const bool affordable = cost <= *budget;
    *budget -= affordable ? cost : 0;
    return affordable;
}

/* FA's bound is sampled at the steps that moved nothing, and so cannot have broken it. */
static void add_bound(cli_recording *recording, json_t *step, const oracle_task *task, bool moved)
{
    const size_t count = oracle_referee_count(recording->before);
    bool applies = true;
    if (recording->source->subject->promise.moves == ORACLE_FA_MOVES && count > 0) {
        const oracle_task other = oracle_referee_entry(recording->before, 0)->task;
        applies = other.end - other.start == task->end - task->start;
        recording->sampling_budget += SAMPLING_BUDGET_PER_STEP;
        if (applies &&
            !spend(moved ? &recording->bound_budget : &recording->sampling_budget, count)) {
            recording->bounds_missed += moved;
            return;
        }
    }
    const uint64_t bound = applies ? oracle_referee_bound(recording->before) : ORACLE_UNBOUNDED;
    json_object_set_new(step, "bound",
                        bound > INT64_MAX ? json_null() : json_integer((json_int_t)bound));
}

/* Adds what the referee and the oracle can say of a step, and brings `before` up to date. */
static void annotate(cli_recording *recording, json_t *step, const oracle_statement *statement)
{
    const oracle_reply *reply = &recording->source->reply;
    if (statement->verb == ORACLE_INSERT && reply->ok) {
        add_bound(recording, step, &statement->task, reply->move_count > 0);
    } else if (recording->is_live && reply->reason == ORACLE_REASON_INFEASIBLE) {
        tight_mark_obstacles(step, recording->before, statement);
    } else if (statement->verb == ORACLE_INSERT && reply->reason == ORACLE_REASON_INFEASIBLE) {
        if (spend(&recording->refusal_budget, oracle_referee_count(recording->before))) {
            tight_explain_refusal(recording->playback, step, recording->before,
                                  recording->processors, statement);
        } else {
            recording->refusals_missed++;
        }
    }
    if (reply->ok && recording->source->outcome.verdict.ruling != ORACLE_BROKEN) {
        oracle_verdict verdict;
        oracle_referee_judge(recording->before, statement, reply, &verdict);
    }
}

static json_t *operation_step(const cli_recording *recording, const oracle_statement *statement)
{
    const oracle_referee *referee = recording->source->referee;
    const oracle_entry *held = referee != NULL ? oracle_referee_find(referee, statement->id) : NULL;
    return step_of_operation(recording->playback, recording->source, statement,
                             held != NULL ? held->task.length : recording->length);
}

void cli_recording_step(cli_recording *recording, const oracle_statement *statement)
{
    if (recording == NULL) {
        return;
    }
    report_playback *playback = recording->playback;
    const player *source = recording->source;
    const bool broken = source->outcome.verdict.ruling == ORACLE_BROKEN;
    recording->full |=
        recording->statements_shown > MOST_STEPS || playback->steps->len > playback->most_bytes;
    const bool is_step = oracle_verb_has_reply(statement->verb);
    recording->statements_shown += is_step || statement->verb == ORACLE_BEGIN;
    recording->is_live |= oracle_verb_is_live(statement->verb);
    if (statement->verb == ORACLE_BEGIN) {
        recording->processors = statement->processors;
        recording->length = statement->task.length;
        recording->is_live = false;
        if (!recording->full && !broken) {
            playback_add(playback, step_of_state(statement->processors, json_array()));
            if (recording->before != NULL) {
                oracle_referee_begin(recording->before, statement->task.length,
                                     statement->processors);
            }
        }
    } else if (!is_step) {
        if (!recording->full && recording->before != NULL) {
            oracle_referee_judge(recording->before, statement, NULL, &(oracle_verdict){0});
        }
    } else if (!recording->full) {
        json_t *step = operation_step(recording, statement);
        if (recording->before != NULL && source->answered) {
            annotate(recording, step, statement);
        }
        playback_add(playback, step);
        recording->steps_shown++;
        /* With some of its moves left out, every later picture would be wrong. */
        recording->full = source->answered && source->reply.move_count > STEP_MOST_MOVES;
    } else if (broken) {
        playback_add(playback, step_of_surroundings(playback, source->referee,
                                                    recording->processors, statement));
        playback_add(playback, operation_step(recording, statement));
    }
}

static void note_omissions(const cli_recording *recording)
{
    const uint64_t steps = recording->source->outcome.totals.steps;
    if (recording->steps_shown < steps) {
        playback_note(recording->playback,
                      "The timeline and the chart hold the first %" PRIu64 " of %" PRIu64
                      " steps. The totals and the verdict cover them all.",
                      recording->steps_shown, steps);
    }
    if (recording->bounds_missed > 0) {
        playback_note(recording->playback,
                      "To save time, the bound is not drawn for %" PRIu64
                      " later insertions with moves. The referee checked those too.",
                      recording->bounds_missed);
    }
    if (recording->refusals_missed > 0) {
        playback_note(recording->playback,
                      "To save time, the tight set is not marked for %" PRIu64 " later refusals.",
                      recording->refusals_missed);
    }
}

void cli_recording_finish(cli_recording *recording)
{
    static const char *const rulings[] = {
        [ORACLE_KEPT] = "kept", [ORACLE_BROKEN] = "broken", [ORACLE_UNSURE] = "undecided"};
    if (recording == NULL) {
        return;
    }
    const play_outcome *outcome = &recording->source->outcome;
    const play_totals *totals = &outcome->totals;
    const bool kept = outcome->verdict.ruling == ORACLE_KEPT;
    json_t *run = json_pack(
        "{so ss sI sI sI sI sI sI}", "allocator", playback_text(recording->source->subject->name),
        "ruling",
        kept && recording->before == NULL ? "unchecked" : rulings[outcome->verdict.ruling], "steps",
        (json_int_t)totals->steps, "accepted", (json_int_t)totals->accepted, "refused",
        (json_int_t)totals->refused, "deleted", (json_int_t)totals->deleted, "moves",
        (json_int_t)totals->moves, "mostMoves", (json_int_t)totals->max_moves);
    if (!kept) {
        json_object_set_new(run, "fault",
                            json_pack("{ss so sI}", "property",
                                      oracle_property_name(outcome->verdict.property), "detail",
                                      playback_text(outcome->verdict.detail), "step",
                                      (json_int_t)outcome->step));
    }
    json_object_set_new(recording->playback->summary, "run", run);
    note_omissions(recording);
    g_clear_pointer(&recording->before, oracle_referee_free);
}

void cli_report_play(cli_report *report, const char *label, subject *played,
                     const oracle_trace *trace)
{
    if (report == NULL) {
        return;
    }
    player source;
    player_init(&source, played, trace->names, trace->scale, PLAY_CHECKED);
    cli_recording *recording = start_recording(report, label, &source, trace->scale, NULL);
    bool going = true;
    for (size_t index = 0; going && index < trace->count; index++) {
        going = player_step(&source, &trace->statements[index]);
        cli_recording_step(recording, &trace->statements[index]);
    }
    player_finish(&source);
    cli_recording_finish(recording);
    player_clear(&source);
}
