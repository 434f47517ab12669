#include "fuzz/engine/attack_turn.h"

#include "fuzz/attack/attack.h"
#include "fuzz/engine/environment.h"
#include "fuzz/engine/episode.h"
#include "fuzz/generate/dice.h"

enum { MOST_PROCESSORS = 8 };

/* The subject that the attack sees. It passes each statement on to an episode of the campaign. */
typedef struct relay {
    subject base;
    const harness_target *target;
    const subject_choice *choice;
    gint64 deadline;
    episode play;
    bool open;  /* there is an episode to close */
    bool ended; /* an episode could not go on, and so the turn is over */
} relay;

static void close_episode(relay *self)
{
    if (self->open) {
        episode_close(&self->play);
    }
    self->open = false;
}

static bool relay_begin(subject *base, const oracle_statement *begin, const oracle_names *names)
{
    relay *self = (relay *)base;
    close_episode(self);
    if (!self->ended) {
        episode_open(&self->play, self->target, self->choice, names,
                     generated_size(GENERATED_ATTACK));
        self->open = true;
        episode_play(&self->play, begin);
        self->ended = self->play.over;
    }
    return !self->ended;
}

static bool relay_answer(subject *base, const oracle_statement *statement, oracle_reply *reply)
{
    relay *self = (relay *)base;
    if (!self->ended) {
        const player *game = &self->play.game;
        const uint64_t steps = game->outcome.totals.steps;
        episode_play(&self->play, statement);
        self->ended = self->play.over || game->outcome.totals.steps == steps;
        *reply = game->reply;
    }
    return !self->ended;
}

static bool interrupts(void *context, const attack_report *so_far)
{
    (void)so_far;
    const relay *self = context;
    return self->ended || g_get_monotonic_time() > self->deadline;
}

/* In tasks at the promise's gamma. Small ones come first, since their failures are short. */
static uint32_t horizon_for(const generated_input *input, oracle_ratio gamma)
{
    static const uint64_t tasks[] = {32, 128, 512, 512, 2048, 512};
    const uint64_t cells = tasks[input->turn % G_N_ELEMENTS(tasks)] *
                           ((gamma.numerator + gamma.denominator - 1) / gamma.denominator);
    return (uint32_t)MIN(cells, ATTACK_HORIZON_MAX);
}

static uint32_t processors_for(const generated_input *input, const harness_target *target,
                               const subject_choice *choice)
{
    const uint32_t ordered = environment_get()->log->orders.processors;
    if (ordered != 0) {
        return ordered;
    }
    dice source = dice_from_seed(~input->seed);
    const bool several = target->processors == HARNESS_REDUCED ||
                         (choice->allocator->multiprocessor && dice_one_in(&source, 2));
    const int64_t drawn = several ? dice_between(&source, 2, MOST_PROCESSORS) : 1;
    return (uint32_t)MIN(drawn, terms_limit(&choice->terms, DIMENSION_PROCESSORS));
}

void attack_turn_play(const generated_input *input, const harness_target *target,
                      const subject_choice *choice, gint64 deadline)
{
    relay self = {.base = {.name = choice->allocator->name,
                           .promise = subject_choice_promise(choice),
                           .begin = relay_begin,
                           .answer = relay_answer,
                           .terms = choice->terms},
                  .target = target,
                  .choice = choice,
                  .deadline = deadline};
    attack *hunt = attack_new(
        &self.base, &(attack_options){.horizon = horizon_for(input, self.base.promise.gamma),
                                      .processors = processors_for(input, target, choice),
                                      .seed = input->seed,
                                      .interrupts = interrupts,
                                      .context = &self,
                                      .refereed = true});
    /* The episode has seen whatever the attack saw, and reports it when it closes. */
    oracle_trace failure;
    if (attack_run(hunt, generated_size(GENERATED_ATTACK), &failure)) {
        oracle_trace_clear(&failure);
    }
    attack_free(hunt);
    close_episode(&self);
}
