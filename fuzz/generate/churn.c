#include "fuzz/generate/churn.h"

#include <glib.h>

enum { MOST_HORIZON = 100000000, MOST_UNIFORM_HORIZON = 100000, MOST_SLACK_TERM = 1000000 };
enum { CELLS_PER_SPARE = 100 };

typedef struct live_task {
    oracle_id id;
    int64_t anchor; /* uniform: the window's start. Planted: its cell of the hidden schedule. */
} live_task;

typedef struct start_range {
    int64_t first, count;
} start_range;

typedef enum churn_phase { BEGINNING, FILLING, DELETING, INSERTING } churn_phase;

struct churn {
    dice *source;
    churn_recipe recipe;
    churn_phase phase;
    uint64_t steps_done;
    oracle_id next_id;
    int64_t fine;      /* fine ticks in a tick */
    int64_t stretched; /* a task's length times (1 + slack), in fine ticks */
    GArray *live;      /* uniform: sorted by anchor */
    GArray *free_cells;
    guint spare_cells;
};

static uint64_t cells_per_processor(const churn_recipe *recipe)
{
    const oracle_ratio slack = recipe->slack;
    return recipe->horizon * slack.denominator / (slack.numerator + slack.denominator);
}

const char *churn_objection(const churn_recipe *recipe)
{
    const oracle_ratio slack = recipe->slack;
    if (slack.denominator < 1 || MAX(slack.numerator, slack.denominator) > MOST_SLACK_TERM) {
        return "the slack must be a fraction with terms up to 1000000";
    }
    if (recipe->processors < 1 || recipe->processors > ORACLE_PROCESSORS_MAX) {
        return "there must be 1 to 65536 processors";
    }
    if (recipe->horizon > MOST_HORIZON / recipe->processors) {
        return "the horizon times the processors must be at most 100000000";
    }
    if (recipe->least_window > recipe->most_window || recipe->most_window > recipe->horizon) {
        return "the least window must fit in the largest, and that in the horizon";
    }
    const uint64_t needed = CHURN_LENGTH * (slack.numerator + slack.denominator);
    const uint64_t ticks = (uint64_t)CHURN_LENGTH * recipe->least_window;
    if (ticks * slack.denominator < needed) {
        return "a window must be at least 1 + slack task lengths long";
    }
    if (recipe->draw == CHURN_PLANTED) {
        /* A hidden slot starts between two ticks, and a window on one. */
        const bool roomy =
            needed % slack.denominator == 0 || (ticks - 1) * slack.denominator >= needed;
        return roomy ? NULL : "a planted window must be a tick longer than 1 + slack task lengths";
    }
    if (recipe->processors > 1 || recipe->least_window != recipe->most_window ||
        recipe->horizon > MOST_UNIFORM_HORIZON) {
        return "uniform churn takes one processor, one window length and a horizon up to 100000";
    }
    return NULL;
}

uint64_t churn_horizon_for(const churn_recipe *recipe, uint64_t tasks)
{
    const uint64_t cells = (tasks + tasks / (CELLS_PER_SPARE - 1)) / recipe->processors + 1;
    return cells + cells * recipe->slack.numerator / recipe->slack.denominator + 1;
}

/*
 * The starts at which one more window keeps the slack, as a range for each rank. With stretched
 * lengths, the tasks before that rank packed left and the others packed right must leave it room.
 */
static start_range *admissible_starts(const churn *self)
{
    const live_task *live = (const live_task *)(void *)self->live->data;
    const size_t count = self->live->len;
    const int64_t window = (int64_t)self->recipe.most_window * CHURN_LENGTH;
    const int64_t horizon = (int64_t)self->recipe.horizon * CHURN_LENGTH;
    int64_t *free_until = g_new(int64_t, count + 1);
    free_until[count] = horizon * self->fine;
    for (size_t rank = count; rank-- > 0;) {
        const int64_t end = (live[rank].anchor + window) * self->fine;
        free_until[rank] = MIN(free_until[rank + 1], end) - self->stretched;
    }
    start_range *ranges = g_new0(start_range, count + 1);
    int64_t free_from = 0;
    for (size_t rank = 0; rank <= count; rank++) {
        const int64_t least_end = free_from + self->stretched;
        if (least_end <= free_until[rank]) {
            const int64_t first = MAX((least_end + self->fine - 1) / self->fine - window,
                                      rank > 0 ? live[rank - 1].anchor : 0);
            const int64_t last = MIN((free_until[rank] - self->stretched) / self->fine,
                                     rank < count ? live[rank].anchor - 1 : horizon - window);
            ranges[rank] = (start_range){first, MAX(last - first + 1, 0)};
        }
        if (rank < count) {
            free_from = MAX(free_from, live[rank].anchor * self->fine) + self->stretched;
        }
    }
    g_free(free_until);
    return ranges;
}

static bool draw_uniform(churn *self, oracle_task *task)
{
    start_range *ranges = admissible_starts(self);
    int64_t total = 0;
    for (guint rank = 0; rank <= self->live->len; rank++) {
        total += ranges[rank].count;
    }
    if (total > 0) {
        int64_t choice = dice_between(self->source, 0, total - 1);
        guint rank = 0;
        for (; choice >= ranges[rank].count; rank++) {
            choice -= ranges[rank].count;
        }
        task->start = ranges[rank].first + choice;
        task->end = task->start + (int64_t)self->recipe.most_window * CHURN_LENGTH;
        const live_task added = {self->next_id, task->start};
        g_array_insert_val(self->live, rank, added);
    }
    g_free(ranges);
    return total > 0;
}

/* Each doubling of the window's length is about as likely as the others. */
static int64_t draw_window(churn *self)
{
    const int64_t least = (int64_t)self->recipe.least_window * CHURN_LENGTH;
    const int64_t most = (int64_t)self->recipe.most_window * CHURN_LENGTH;
    const guint octaves = g_bit_storage((gulong)((most - 1) / least));
    const int64_t from = least << dice_below(self->source, MAX(octaves, 1));
    return dice_between(self->source, from, MIN(2 * from, most));
}

static bool draw_planted(churn *self, oracle_task *task)
{
    if (self->free_cells->len <= self->spare_cells) {
        return false;
    }
    const guint choice = (guint)dice_below(self->source, self->free_cells->len);
    const live_task added = {self->next_id, g_array_index(self->free_cells, uint32_t, choice)};
    g_array_remove_index_fast(self->free_cells, choice);
    g_array_append_val(self->live, added);

    const int64_t slot = added.anchor / self->recipe.processors * self->stretched;
    const int64_t least_end = (slot + self->stretched + self->fine - 1) / self->fine;
    const int64_t horizon = (int64_t)self->recipe.horizon * CHURN_LENGTH;
    const int64_t window = draw_window(self);
    task->start = dice_between(self->source, MAX(least_end - window, 0),
                               MIN(slot / self->fine, horizon - window));
    task->end = task->start + window;
    return true;
}

static bool next_insertion(churn *self, oracle_statement *statement)
{
    *statement = (oracle_statement){
        .verb = ORACLE_INSERT, .id = self->next_id, .task = {.length = CHURN_LENGTH}};
    const bool drawn = self->recipe.draw == CHURN_UNIFORM ? draw_uniform(self, &statement->task)
                                                          : draw_planted(self, &statement->task);
    self->next_id += drawn;
    return drawn;
}

static void next_deletion(churn *self, oracle_statement *statement)
{
    const guint choice = (guint)dice_below(self->source, self->live->len);
    const live_task gone = g_array_index(self->live, live_task, choice);
    *statement = (oracle_statement){.verb = ORACLE_DELETE, .id = gone.id};
    if (self->recipe.draw == CHURN_UNIFORM) {
        g_array_remove_index(self->live, choice);
    } else {
        const uint32_t cell = (uint32_t)gone.anchor;
        g_array_remove_index_fast(self->live, choice);
        g_array_append_val(self->free_cells, cell);
    }
}

churn *churn_new(dice *source, const churn_recipe *recipe)
{
    g_assert(!churn_objection(recipe));
    churn *self = g_new(churn, 1);
    *self = (churn){
        .source = source,
        .recipe = *recipe,
        .fine = (int64_t)recipe->slack.denominator,
        .stretched = CHURN_LENGTH * (int64_t)(recipe->slack.numerator + recipe->slack.denominator),
        .live = g_array_new(false, false, sizeof(live_task)),
        .free_cells = g_array_new(false, false, sizeof(uint32_t)),
    };
    if (recipe->draw == CHURN_PLANTED) {
        const uint32_t cells = (uint32_t)cells_per_processor(recipe) * recipe->processors;
        for (uint32_t cell = 0; cell < cells; cell++) {
            g_array_append_val(self->free_cells, cell);
        }
        self->spare_cells = cells / CELLS_PER_SPARE;
    }
    return self;
}

void churn_free(churn *self)
{
    g_array_unref(self->live);
    g_array_unref(self->free_cells);
    g_free(self);
}

bool churn_next(churn *self, oracle_statement *statement)
{
    if (self->phase == BEGINNING) {
        *statement = (oracle_statement){.verb = ORACLE_BEGIN,
                                        .processors = self->recipe.processors,
                                        .task = {.length = CHURN_LENGTH}};
        self->phase = FILLING;
        return true;
    }
    if (self->phase == FILLING && next_insertion(self, statement)) {
        return true;
    }
    if (self->phase == INSERTING) {
        self->phase = DELETING;
        self->steps_done++;
        return next_insertion(self, statement);
    }
    if (self->steps_done == self->recipe.steps) {
        return false;
    }
    self->phase = INSERTING;
    next_deletion(self, statement);
    return true;
}

void churn_trace(dice *source, const churn_recipe *recipe, oracle_trace *trace)
{
    oracle_trace_init(trace, CHURN_LENGTH, recipe->processors);
    churn *stream = churn_new(source, recipe);
    for (oracle_statement statement; churn_next(stream, &statement);) {
        if (statement.verb != ORACLE_BEGIN) {
            oracle_trace_append(trace, &statement);
        }
    }
    churn_free(stream);
}
