#include "proofs/family.h"

#include "oracle/answer.h"

#include <inttypes.h>

const oracle_options family_patience = {.milliseconds = 600000};

/* The live tasks at some point in a trace. */
typedef struct position {
    GArray *tasks; /* of oracle_task */
    GArray *ids;   /* of oracle_id, in step with them */
} position;

static position position_new(void)
{
    return (position){g_array_new(FALSE, FALSE, sizeof(oracle_task)),
                      g_array_new(FALSE, FALSE, sizeof(oracle_id))};
}

static void position_clear(position *self)
{
    g_array_unref(self->tasks);
    g_array_unref(self->ids);
}

/* The count of tasks if the id is not there. */
static guint position_find(const position *self, oracle_id id)
{
    guint index = 0;
    while (index < self->ids->len && g_array_index(self->ids, oracle_id, index) != id) {
        index++;
    }
    return index;
}

static void position_apply(position *self, const oracle_statement *statement)
{
    if (statement->verb == ORACLE_DELETE) {
        const guint index = position_find(self, statement->id);
        g_array_remove_index(self->tasks, index);
        g_array_remove_index(self->ids, index);
    } else {
        g_array_append_val(self->tasks, statement->task);
        g_array_append_val(self->ids, statement->id);
    }
}

static oracle_instance instance_at(const family_member *member, const position *self)
{
    return (oracle_instance){(const oracle_task *)(void *)self->tasks->data, self->tasks->len,
                             member->trace.statements[0].processors};
}

bool family_member_init(family_member *member, const construction *family,
                        const construction_parameters *parameters, const claim_run *run,
                        claim_finding *finding)
{
    *member =
        (family_member){.run = run, .finding = finding, .was_stopped = claim_stopped(finding)};
    oracle_error error;
    if (!construction_build(family, parameters, &member->trace, &error)) {
        claim_because(finding, CLAIM_UNDECIDED, "Cannot build %s: %s.", family->name, error.cause);
        return false;
    }
    if (run->variant != NULL) {
        member->boast = *(const family_boast *)run->variant;
    }
    member->command = construction_command(family, parameters);
    const oracle_ratio eps = parameters->eps;
    mpq_init(member->gamma);
    mpq_set_ui(member->gamma, eps.denominator + (1 + member->boast.extra_slack) * eps.numerator,
               eps.denominator);
    mpq_canonicalize(member->gamma);
    claim_count(finding, "members", 1);
    return true;
}

void family_exhibit(const family_member *member, const char *allocator)
{
    claim_evidence(member->finding, &member->trace, allocator, "%s", member->command);
}

void family_member_clear(family_member *member)
{
    if (claim_stopped(member->finding) && !member->was_stopped) {
        family_exhibit(member, NULL);
    }
    mpq_clear(member->gamma);
    g_free(member->command);
    oracle_trace_clear(&member->trace);
}

oracle_truth family_keeps_slack(const family_member *member, family_moment moment)
{
    position now = position_new();
    oracle_truth kept = ORACLE_YES;
    for (size_t index = 1; kept == ORACLE_YES && index < member->trace.count; index++) {
        const oracle_statement *statement = &member->trace.statements[index];
        position_apply(&now, statement);
        if (statement->verb == ORACLE_INSERT) {
            oracle_instance instance = instance_at(member, &now);
            instance.count -= moment == FAMILY_BEFORE_INSERTIONS;
            kept = oracle_fits(&instance, member->gamma, &family_patience);
        }
    }
    position_clear(&now);
    return kept;
}

bool family_expect_slack(const family_member *member, family_moment moment)
{
    return claim_expect(member->finding, family_keeps_slack(member, moment),
                        "`%s` has its slack %s each insertion", member->command,
                        moment == FAMILY_BEFORE_INSERTIONS ? "before" : "after");
}

oracle_truth family_at_least(oracle_truth answer, oracle_moves bounds, uint64_t least)
{
    if (answer == ORACLE_NO || bounds.at_most < least) {
        return ORACLE_NO;
    }
    /* With no solution known, the instance may yet be infeasible. */
    return bounds.at_least >= least && bounds.at_most != ORACLE_MOVES_UNKNOWN ? ORACLE_YES
                                                                              : ORACLE_UNDECIDED;
}

static oracle_truth forces(const family_member *member, const position *before,
                           const position *after, uint64_t moves)
{
    oracle_pair *common = g_new(oracle_pair, before->ids->len);
    size_t count = 0;
    for (guint index = 0; index < before->ids->len; index++) {
        const guint match = position_find(after, g_array_index(before->ids, oracle_id, index));
        if (match < after->ids->len) {
            common[count++] = (oracle_pair){index, match};
        }
    }
    const oracle_instance first = instance_at(member, before);
    const oracle_instance second = instance_at(member, after);
    oracle_moves fewest = {0};
    const oracle_truth answer = oracle_fewest_moves_between(&first, &second, common, count,
                                                            &family_patience, &fewest, NULL, NULL);
    g_free(common);
    return answer == ORACLE_YES ? family_truth(fewest.at_least == moves) : answer;
}

bool family_expect_forced(const family_member *member, uint64_t moves)
{
    const oracle_trace *trace = &member->trace;
    const uint64_t claimed = moves + member->boast.extra_moves;
    position last = position_new();
    position now = position_new();
    oracle_truth forced = ORACLE_YES;
    for (size_t index = 1; forced == ORACLE_YES && index < trace->count; index++) {
        position_apply(&now, &trace->statements[index]);
        if (trace->statements[index].verb == ORACLE_INSERT &&
            (index + 1 == trace->count || trace->statements[index + 1].verb == ORACLE_DELETE)) {
            forced = last.ids->len > 0 ? forces(member, &last, &now, claimed) : ORACLE_YES;
            position_clear(&last);
            last = (position){g_array_copy(now.tasks), g_array_copy(now.ids)};
        }
    }
    claim_most(member->finding, "tasks", now.ids->len);
    position_clear(&now);
    position_clear(&last);
    return claim_expect(member->finding, forced, "`%s` forces exactly %" PRIu64 " moves a round",
                        member->command, claimed);
}

bool family_expect_costly(const family_member *member, uint64_t least, oracle_moves *fewest)
{
    const size_t count = member->trace.count - 1;
    const uint64_t claimed = least + member->boast.extra_moves;
    oracle_task *tasks = g_new(oracle_task, count);
    oracle_place *places = g_new(oracle_place, count);
    for (size_t index = 0; index < count; index++) {
        tasks[index] = member->trace.statements[index + 1].task;
        places[index] = member->trace.statements[index + 1].place;
    }
    oracle_instance instance = {tasks, count - 1, member->trace.statements[0].processors};
    bool costly =
        claim_expect(member->finding,
                     family_truth(oracle_check_places(&instance, places).kind == ORACLE_FLAWLESS),
                     "`%s` loads a valid schedule", member->command);
    if (costly) {
        instance.count = count;
        const oracle_truth answer =
            oracle_fewest_moves(&instance, places, count - 1, &family_patience, fewest, NULL);
        costly = claim_expect(member->finding, family_at_least(answer, *fewest, claimed),
                              "`%s` is feasible and takes at least %" PRIu64 " moves",
                              member->command, claimed);
    }
    claim_most(member->finding, "tasks", count);
    g_free(places);
    g_free(tasks);
    return costly;
}

void family_examine_threshold(const construction *family, construction_parameters parameters,
                              uint64_t inverse, const claim_run *run, claim_finding *finding)
{
    const oracle_ratio slacks[] = {{1, 100 * inverse}, {99, 100 * inverse}, {1, inverse}};
    for (size_t index = 0; index < G_N_ELEMENTS(slacks) && !claim_stopped(finding); index++) {
        parameters.eps = slacks[index];
        family_member member;
        if (!family_member_init(&member, family, &parameters, run, finding)) {
            return;
        }
        const bool at_threshold = index + 1 == G_N_ELEMENTS(slacks);
        const uint64_t moves = at_threshold ? 0 : parameters.size * parameters.processors;
        if (family_expect_slack(&member, FAMILY_AFTER_INSERTIONS) &&
            family_expect_forced(&member, moves) && moves >= 4) {
            family_exhibit(&member, "auto");
        }
        family_member_clear(&member);
    }
}
