#include "proofs/sweep/sweep.h"

typedef struct sweeper {
    const sweep *plan;
    const claim_run *run;
    claim_finding *finding;
    const char *tally;    /* that counts the states now being checked */
    uint64_t unit, units; /* a unit is an instance on a grid, or a sample */
} sweeper;

bool sweep_accept(const lemma_outcome *outcome, const lemma_state *state, claim_finding *finding)
{
    if (outcome->ruling == ORACLE_KEPT) {
        return true;
    }
    const bool broken = outcome->ruling == ORACLE_BROKEN;
    claim_because(finding, broken ? CLAIM_REFUTED : CLAIM_UNDECIDED,
                  "The check stopped early: the property '%s' is %s.", outcome->property,
                  broken ? "broken" : "in doubt");
    oracle_trace trace = {0};
    if (state != NULL) {
        lemma_state_trace(state, &trace);
    }
    claim_evidence(finding, state != NULL ? &trace : NULL, NULL, "%s", outcome->detail);
    oracle_trace_clear(&trace);
    return false;
}

static bool visit(void *context, const lemma_state *state)
{
    const sweeper *self = context;
    claim_finding *finding = self->finding;
    lemma_outcome outcome = {0};
    self->plan->check(state, self->run->variant != NULL ? self->run->variant : &lemma_library,
                      &outcome);
    claim_count(finding, self->tally, 1);
    claim_count(finding, "cases", outcome.cases);
    if (outcome.bound > 0) {
        claim_closest(finding, "closest", outcome.moves, outcome.bound);
        claim_most(finding, "cascade", outcome.deepest.cascade);
    }
    if (!sweep_accept(&outcome, state, finding)) {
        return false;
    }
    if (self->plan->observe != NULL) {
        self->plan->observe(state, &outcome, finding);
    }
    return true;
}

static bool count_unit(void *context)
{
    ((sweeper *)context)->units++;
    return false;
}

static bool take_unit(void *context)
{
    sweeper *self = context;
    claim_progress(self->run, self->unit, self->units);
    return claim_owns(self->run, self->unit++);
}

static bool walk_grids(const sweep_scope *scope, grid_kind kind, const grid_visitor *visitor)
{
    for (size_t index = 0; index < SWEEP_GRIDS; index++) {
        if (!grid_walk(&scope->grids[index], kind, visitor)) {
            return false;
        }
    }
    return true;
}

static void describe(const sweep *plan, const sweep_scope *scope, claim_finding *finding)
{
    static const char *const kinds[] = {[GRID_SOLUTIONS] = "solution",
                                        [GRID_ORDERED_SOLUTIONS] = "ordered solution",
                                        [GRID_INSERT_STATES] = "insert state",
                                        [GRID_ORDERED_INSERT_STATES] = "ordered insert state",
                                        [GRID_INSERTIONS] = "insertion"};
    GString *grids = g_string_new(NULL);
    for (size_t index = 0; index < SWEEP_GRIDS && scope->grids[index].tasks > 0; index++) {
        char *text = grid_describe(&scope->grids[index]);
        g_string_append_printf(grids, "%s%s", index > 0 ? ", " : "", text);
        g_free(text);
    }
    claim_scope(finding,
                "every %s with %s: {states} states; and {samples} sampled, with n <= {tasks}",
                kinds[plan->kind], grids->str);
    g_string_free(grids, TRUE);
}

void sweep_run(const sweep *plan, const claim_run *run, claim_finding *finding)
{
    const sweep_scope *scope = &plan->scopes[run->effort];
    sweeper self = {plan, run, finding, "states", 0, scope->samples};
    walk_grids(scope, plan->kind, &(grid_visitor){count_unit, visit, &self});
    bool going = walk_grids(scope, plan->kind, &(grid_visitor){take_unit, visit, &self});

    self.tally = "samples";
    for (uint64_t sample = 0; going && sample < scope->samples; sample++) {
        if (take_unit(&self)) {
            dice source = claim_dice(run, sample);
            lemma_state state;
            plan->draw(&source, scope->most_tasks, &state);
            claim_most(finding, "tasks", state.count);
            going = visit(&self, &state);
            lemma_state_clear(&state);
        }
    }
    if (going) {
        describe(plan, scope, finding);
        claim_conclude(finding, CLAIM_HOLDS);
    }
}

void sweep_run_bounded(const sweep *plan, const claim_run *run, claim_finding *finding)
{
    claim_note(finding, "{cases} calls met the hypotheses. The closest to its bound made {closest} "
                        "moves, and the longest cascade had {cascade} jumps.");
    sweep_run(plan, run, finding);
}
