#include "referee/precondition.h"

#include "oracle/solve.h"
#include "referee/neighbourhood.h"
#include "referee/reduction.h"

void oracle_precondition_init(precondition *self, const oracle_promise *promise, oracle_time length,
                              uint32_t processors)
{
    *self = (precondition){.domain = promise->domain,
                           .length = length,
                           .processors = processors,
                           .reduced = oracle_is_reduced(promise, processors),
                           .spans = g_hash_table_new(NULL, NULL)};
    self->aligns = !self->reduced && (self->domain == ORACLE_ALIGNED_WINDOWS ||
                                      self->domain == ORACLE_ALIGNS_WINDOWS);
    mpq_init(self->gamma);
    oracle_promise_gamma(promise, processors, self->gamma);
    if (self->aligns && mpz_cmp_ui(mpq_denref(self->gamma), 1) == 0 &&
        mpz_popcount(mpq_numref(self->gamma)) == 1) {
        const uint32_t power = (uint32_t)mpz_scan1(mpq_numref(self->gamma), 0);
        self->counter = oracle_counter_new(processors, power);
    }
}

void oracle_precondition_clear(precondition *self)
{
    mpq_clear(self->gamma);
    g_hash_table_destroy(self->spans);
    if (self->counter != NULL) {
        oracle_counter_free(self->counter);
    }
}

static bool is_stray(const precondition *self, const oracle_task *task)
{
    oracle_task copy = *task;
    return task->length != self->length ||
           (self->domain == ORACLE_ALIGNED_WINDOWS && !oracle_is_aligned(task)) ||
           (self->reduced && !oracle_reduce_task(&copy, self->processors)) ||
           (self->aligns && !oracle_align(&copy));
}

_Static_assert(sizeof(gpointer) >= sizeof(oracle_time), "a span is stored in a pointer");

static gpointer span_key(const oracle_task *task)
{
    return GSIZE_TO_POINTER((gsize)(task->end - task->start));
}

static void follow(precondition *self, const oracle_task *task, bool added)
{
    gsize count = GPOINTER_TO_SIZE(g_hash_table_lookup(self->spans, span_key(task)));
    count = added ? count + 1 : count - 1;
    if (count == 0) {
        g_hash_table_remove(self->spans, span_key(task));
    } else {
        g_hash_table_insert(self->spans, span_key(task), GSIZE_TO_POINTER(count));
    }

    oracle_task aligned = *task;
    if (is_stray(self, task)) {
        self->strays = added ? self->strays + 1 : self->strays - 1;
    } else if (self->counter != NULL && oracle_align(&aligned)) {
        (added ? oracle_counter_add : oracle_counter_remove)(self->counter, &aligned);
    }
}

void oracle_precondition_add(precondition *self, const oracle_task *task)
{
    follow(self, task, true);
}

void oracle_precondition_remove(precondition *self, const oracle_task *task)
{
    follow(self, task, false);
}

bool oracle_precondition_has_one_span(const precondition *self, const oracle_task *task)
{
    const guint spans = g_hash_table_size(self->spans);
    return spans == 0 || (spans == 1 && g_hash_table_contains(self->spans, span_key(task)));
}

bool oracle_precondition_in_domain(const precondition *self, const oracle_task *task)
{
    return self->strays == 0 && !is_stray(self, task) &&
           (self->domain != ORACLE_EQUAL_WINDOWS || oracle_precondition_has_one_span(self, task));
}

static oracle_truth fits_by_solving(const precondition *self, const ledger *book,
                                    const oracle_task *task, oracle_span *crowded)
{
    neighbourhood near;
    oracle_neighbourhood_init(&near, book, task);
    oracle_truth fits = ORACLE_UNDECIDED;
    while (fits != ORACLE_NO && oracle_neighbourhood_grow(&near)) {
        g_array_append_vals(near.tasks, task, 1);
        oracle_task *tasks = &g_array_index(near.tasks, oracle_task, 0);
        for (guint index = 0; self->aligns && index < near.tasks->len; index++) {
            oracle_align(&tasks[index]);
        }
        const oracle_instance instance = {tasks, near.tasks->len, self->processors};
        fits = oracle_fits(&instance, self->gamma, NULL);
    }
    *crowded = fits == ORACLE_NO ? near.slots : *crowded;
    oracle_neighbourhood_clear(&near);
    return fits;
}

oracle_truth oracle_precondition_binds(precondition *self, const ledger *book,
                                       const oracle_task *task, bool feasible, oracle_span *crowded)
{
    if (task->end - task->start < task->length || !oracle_precondition_in_domain(self, task)) {
        return ORACLE_NO;
    }
    if (self->counter != NULL) {
        oracle_precondition_add(self, task);
        const bool fits = oracle_counter_fits(self->counter);
        oracle_precondition_remove(self, task);
        return fits ? ORACLE_YES : ORACLE_NO;
    }
    if (feasible && oracle_precondition_is_exact(self)) {
        return ORACLE_YES;
    }
    return fits_by_solving(self, book, task, crowded);
}
