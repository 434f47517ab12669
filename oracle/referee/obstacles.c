/* Asks the oracle about a request under the rules: whether it can be met, and who is in its way. */
#include "live/methods.h"
#include "referee/neighbourhood.h"
#include "referee/state.h"

enum {
    SOLVING_MILLISECONDS = 10000,
    /* In tasks that the solver looks at. It keeps the cost of a long run of refusals linear. */
    EFFORT_AT_ONCE = 1 << 19,
    EFFORT_PER_REFUSAL = 1 << 9
};

static const oracle_options patience = {.milliseconds = SOLVING_MILLISECONDS};

/* The tasks nearby, and last the request's own task if it has one. */
typedef struct question {
    oracle_rules with_closing;
    GArray *tasks; /* of oracle_live_task */
    GArray *ids;   /* of the tasks nearby */
    oracle_live_instance instance;
    oracle_span slots; /* where the tasks nearby start */
} question;

/* The task that the promise speaks of. False if that has no room in its window. */
static bool stretch(const precondition *terms, oracle_task *task)
{
    if (terms->aligns && !oracle_align(task)) {
        return false;
    }
    mpz_t length;
    mpz_init_set_si(length, task->length);
    mpz_mul(length, length, mpq_numref(terms->gamma));
    mpz_cdiv_q(length, length, mpq_denref(terms->gamma));
    const bool fits = mpz_cmp_si(length, MIN(task->end - task->start, ORACLE_TIME_MAX)) <= 0;
    task->length = fits ? mpz_get_si(length) : task->length;
    mpz_clear(length);
    return fits;
}

static void pose(question *self, const oracle_referee *referee, const oracle_statement *request,
                 const GPtrArray *rows)
{
    g_array_set_size(self->tasks, 0);
    g_array_set_size(self->ids, 0);
    for (guint index = 0; index < rows->len; index++) {
        const ledger_row *row = g_ptr_array_index(rows, index);
        if (request->verb != ORACLE_UPDATE || row->entry.id != request->id) {
            const oracle_live_task task = oracle_ledger_live_task(&referee->book, row);
            g_array_append_val(self->tasks, task);
            g_array_append_vals(self->ids, &row->entry.id, 1);
        }
    }
    if (request->verb != ORACLE_CLOSE) {
        g_array_append_vals(self->tasks, &(oracle_live_task){.task = request->task}, 1);
    }
    self->instance.tasks = (const void *)self->tasks->data;
    self->instance.count = self->tasks->len;
}

static void open_question(question *self, const oracle_referee *referee,
                          const oracle_statement *request)
{
    *self = (question){ORACLE_NO_RULES,
                       g_array_new(FALSE, FALSE, sizeof(oracle_live_task)),
                       g_array_new(FALSE, FALSE, sizeof(oracle_id)),
                       {NULL, 0, referee->precondition.processors, &referee->book.rules},
                       {0, 0}};
    if (request->verb == ORACLE_CLOSE) {
        self->with_closing = oracle_rules_copy(&referee->book.rules);
        oracle_rules_follow(&self->with_closing, request);
        self->instance.rules = &self->with_closing;
    }
}

/* Leaves in `self` the last set tried. `terms` may be null. */
static oracle_truth ask(question *self, const oracle_referee *referee,
                        const oracle_statement *request, const precondition *terms)
{
    const oracle_task centre = {request->task.start, request->task.end, referee->book.longest};
    neighbourhood near;
    oracle_neighbourhood_init(&near, &referee->book, &centre);
    near.rows = g_ptr_array_new();
    oracle_truth fits = ORACLE_YES;
    while (fits == ORACLE_YES && oracle_neighbourhood_grow(&near)) {
        pose(self, referee, request, near.rows);
        for (guint index = 0; terms != NULL && index < self->tasks->len; index++) {
            oracle_live_task *live = &g_array_index(self->tasks, oracle_live_task, index);
            fits = live->fixed || stretch(terms, &live->task) ? fits : ORACLE_NO;
        }
        fits = fits == ORACLE_YES ? oracle_live_fits(&self->instance, &patience, NULL) : fits;
    }
    self->slots = near.slots;
    g_ptr_array_unref(near.rows);
    oracle_neighbourhood_clear(&near);
    return fits;
}

static void clear_question(question *self)
{
    oracle_rules_clear(&self->with_closing);
    g_array_unref(self->tasks);
    g_array_unref(self->ids);
}

oracle_truth oracle_binds_under_rules(const oracle_referee *referee,
                                      const oracle_statement *request, bool feasible,
                                      oracle_span *crowded)
{
    const precondition *terms = &referee->precondition;
    if (request->verb == ORACLE_CLOSE ? terms->strays > 0
                                      : !oracle_precondition_in_domain(terms, &request->task)) {
        return ORACLE_NO;
    }
    const bool exact = oracle_precondition_is_exact(terms);
    if (feasible && exact) {
        return ORACLE_YES;
    }
    question asked;
    open_question(&asked, referee, request);
    const oracle_truth fits = ask(&asked, referee, request, exact ? NULL : terms);
    *crowded = fits == ORACLE_NO ? asked.slots : *crowded;
    clear_question(&asked);
    return fits;
}

/* Poses the set that has just shown this very request to be infeasible, if there is one. */
static bool recall(question *self, const oracle_referee *referee, const oracle_statement *request)
{
    const oracle_statement *refused = &referee->refused;
    if (refused->verb != request->verb || refused->id != request->id ||
        refused->task.start != request->task.start || refused->task.end != request->task.end ||
        refused->task.length != request->task.length) {
        return false;
    }
    GPtrArray *rows = g_ptr_array_new();
    oracle_ledger_gather(&referee->book, referee->crowded.start, referee->crowded.end, NULL, rows);
    pose(self, referee, request, rows);
    g_ptr_array_unref(rows);
    return true;
}

/* The others alone have a schedule, so the request's own task is in every tight set. */
static void narrow(oracle_referee *referee, const question *asked, oracle_obstacles *found)
{
    bool *tight = g_new0(bool, asked->instance.count);
    referee->effort_owed -= MIN(referee->effort_owed, EFFORT_PER_REFUSAL);
    uint64_t effort = EFFORT_AT_ONCE - referee->effort_owed;
    found->minimal = oracle_live_tight(&asked->instance, &patience, &effort, tight);
    referee->effort_owed = EFFORT_AT_ONCE - effort;
    live_ranked *order = g_new(live_ranked, asked->ids->len);
    size_t count = 0;
    for (guint index = 0; index < asked->ids->len; index++) {
        const oracle_place place = asked->instance.tasks[index].place;
        order[count] = (live_ranked){place.slot, place.processor, index};
        count += tight[index];
    }
    oracle_live_sort(order, count);
    for (size_t rank = 0; rank < count; rank++) {
        g_array_append_val(referee->obstacles,
                           g_array_index(asked->ids, oracle_id, order[rank].index));
    }
    g_free(order);
    g_free(tight);
}

bool oracle_referee_obstacles(oracle_referee *referee, const oracle_statement *statement,
                              oracle_obstacles *found)
{
    oracle_statement request = *statement;
    const ledger_row *own =
        request.verb == ORACLE_UPDATE ? oracle_ledger_find(&referee->book, request.id) : NULL;
    if (own == NULL && request.verb != ORACLE_INSERT && request.verb != ORACLE_CLOSE) {
        return false;
    }
    request.task.length = own != NULL ? own->entry.task.length : request.task.length;
    g_array_set_size(referee->obstacles, 0);
    *found = (oracle_obstacles){.minimal = true};
    bool infeasible = false;
    if (own != NULL && oracle_ledger_is_fixed(&referee->book, own)) {
        infeasible = !oracle_window_holds(&request.task, own->entry.place.slot);
        g_array_append_val(referee->obstacles, request.id);
    } else {
        question asked;
        open_question(&asked, referee, &request);
        infeasible =
            recall(&asked, referee, &request) || ask(&asked, referee, &request, NULL) == ORACLE_NO;
        if (infeasible) {
            narrow(referee, &asked, found);
        }
        clear_question(&asked);
    }
    found->ids = (const void *)referee->obstacles->data;
    found->count = referee->obstacles->len;
    return infeasible;
}
