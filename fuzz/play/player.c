#include "fuzz/play/player.h"

/*
 * An audit reads the allocator's whole schedule, so each step pays for only so many tasks of it.
 * Small schedules are audited after every step, and a long trace still takes linear time.
 */
enum { EARLY_STEPS = 10000, EARLY_TASKS_PER_STEP = 64, LATE_TASKS_PER_STEP = 2 };

void player_init(player *self, subject *played, const oracle_names *names, oracle_scale scale,
                 play_mode mode)
{
    *self = (player){.subject = played,
                     .names = names,
                     .audits_every_step = terms_take(&played->terms, TAKES_SCHEDULE)};
    if (mode == PLAY_CHECKED) {
        self->referee = oracle_referee_new(&played->promise, names, scale);
        oracle_referee_limit_ratio(self->referee, played->terms.most_ratio);
        if (played->declines_live) {
            oracle_referee_waive_live(self->referee);
        }
        for (oracle_property property = 0; property < ORACLE_PROPERTY_COUNT; property++) {
            if (terms_skip(&played->terms, property)) {
                oracle_referee_waive(self->referee, property);
            }
        }
        self->inspected = g_array_new(FALSE, FALSE, sizeof(oracle_allocation));
    }
}

void player_clear(player *self)
{
    if (self->referee != NULL) {
        oracle_referee_free(self->referee);
        g_array_unref(self->inspected);
    }
}

/* False once a promise is broken. */
static bool record(player *self, oracle_ruling ruling, const oracle_verdict *verdict)
{
    if (ruling == ORACLE_BROKEN ||
        (ruling == ORACLE_UNSURE && self->outcome.verdict.ruling == ORACLE_KEPT)) {
        self->outcome.verdict = *verdict;
        self->outcome.step = self->outcome.totals.steps;
    }
    return self->outcome.verdict.ruling != ORACLE_BROKEN;
}

static bool record_silence(player *self)
{
    oracle_verdict verdict = {.ruling = ORACLE_BROKEN, .property = ORACLE_PROTOCOL};
    g_strlcpy(verdict.detail, self->subject->failure, sizeof verdict.detail);
    return record(self, verdict.ruling, &verdict);
}

bool player_finish(player *self)
{
    if (self->unaudited_steps == 0 || self->outcome.verdict.ruling == ORACLE_BROKEN) {
        return self->outcome.verdict.ruling != ORACLE_BROKEN;
    }
    self->unaudited_steps = 0;
    g_array_set_size(self->inspected, 0);
    if (!self->subject->inspect(self->subject, self->inspected)) {
        return record_silence(self);
    }
    const void *schedule = self->inspected->data;
    oracle_verdict verdict;
    return record(self,
                  oracle_referee_audit(self->referee, schedule, self->inspected->len, &verdict),
                  &verdict);
}

bool player_dismiss(player *self)
{
    subject *played = self->subject;
    return player_finish(self) &&
           (played->end == NULL || played->end(played) || record_silence(self));
}

static bool audit_when_due(player *self)
{
    if (self->subject->inspect == NULL) {
        return true;
    }
    const uint64_t tasks_per_step =
        self->outcome.totals.steps <= EARLY_STEPS ? EARLY_TASKS_PER_STEP : LATE_TASKS_PER_STEP;
    self->unaudited_steps++;
    return (!self->audits_every_step &&
            self->unaudited_steps * tasks_per_step < oracle_referee_count(self->referee)) ||
           player_finish(self);
}

static bool begin_episode(player *self, const oracle_statement *begin)
{
    if (!player_finish(self)) {
        return false;
    }
    self->length = begin->task.length;
    self->episode_steps = 0;
    if (self->referee != NULL) {
        oracle_referee_begin(self->referee, begin->task.length, begin->processors);
    }
    return self->subject->begin(self->subject, begin, self->names) || record_silence(self);
}

static void count_reply(play_totals *totals, const oracle_statement *statement,
                        const oracle_reply *reply)
{
    const oracle_verb verb = statement->verb;
    if (!oracle_verb_has_moves(verb)) {
        totals->deleted += verb == ORACLE_DELETE && reply->ok;
    } else if (reply->ok) {
        /* Opening hours are a setting to the user, though they arrive as closings with no line. */
        totals->accepted += verb != ORACLE_CLOSE || statement->line != 0;
        totals->moves += reply->move_count;
        totals->max_moves = MAX(totals->max_moves, reply->move_count);
    } else {
        totals->refused++;
    }
}

bool player_step(player *self, const oracle_statement *statement)
{
    self->answered = false;
    if (statement->verb == ORACLE_BEGIN) {
        return begin_episode(self, statement);
    }
    const bool has_reply = oracle_verb_has_reply(statement->verb);
    self->outcome.totals.steps += has_reply;
    self->episode_steps += has_reply;
    self->ahead -= self->ahead > 0;
    if (!self->subject->answer(self->subject, statement, &self->reply)) {
        return record_silence(self);
    }
    self->answered = has_reply;
    count_reply(&self->outcome.totals, statement, &self->reply);
    if (self->referee == NULL) {
        return true;
    }
    oracle_verdict verdict;
    const oracle_ruling ruling =
        oracle_referee_judge(self->referee, statement, &self->reply, &verdict);
    /* A request for the schedule would end the settings, so none follows one of those. */
    return record(self, ruling, &verdict) &&
           (oracle_verb_is_setting(statement->verb) || audit_when_due(self));
}

void player_release_names(const player *self, const oracle_statement *statement,
                          oracle_names *names)
{
    const oracle_reply *reply = &self->reply;
    if (statement->verb == ORACLE_BEGIN) {
        oracle_names_release_all(names);
    } else if (!oracle_verb_has_name(statement->verb)) {
        return;
    } else if (statement->verb == ORACLE_INSERT || statement->verb == ORACLE_LOAD
                   ? !reply->ok && reply->reason != ORACLE_REASON_DUPLICATE
                   : (reply->ok ? statement->verb == ORACLE_DELETE
                                : reply->reason == ORACLE_REASON_UNKNOWN)) {
        oracle_names_release(names, statement->id);
    }
}

play_outcome play_trace(subject *played, const oracle_trace *trace)
{
    player self;
    player_init(&self, played, trace->names, trace->scale, PLAY_CHECKED);
    size_t index = 0;
    while (index < trace->count && player_step(&self, &trace->statements[index])) {
        index++;
    }
    player_finish(&self);
    player_clear(&self);
    return self.outcome;
}
