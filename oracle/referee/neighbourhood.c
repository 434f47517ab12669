#include "referee/neighbourhood.h"

static oracle_time clamped(oracle_time time)
{
    return CLAMP(time, -ORACLE_TIME_MAX, ORACLE_TIME_MAX);
}

void oracle_neighbourhood_init(neighbourhood *self, const ledger *book, const oracle_task *centre)
{
    *self = (neighbourhood){.book = book,
                            .from = clamped(centre->start - centre->length),
                            .to = centre->end,
                            .tasks = g_array_sized_new(FALSE, FALSE, sizeof(oracle_task), 32)};
}

void oracle_neighbourhood_clear(neighbourhood *self) { g_array_unref(self->tasks); }

bool oracle_neighbourhood_grow(neighbourhood *self)
{
    const bool first = self->rounds++ == 0;
    if (!first && self->gathered == self->book->rows->len) {
        return false;
    }
    do {
        g_array_set_size(self->tasks, 0);
        if (self->rows != NULL) {
            g_ptr_array_set_size(self->rows, 0);
        }
        oracle_ledger_gather(self->book, self->from, self->to, self->tasks, self->rows);
        self->slots = (oracle_span){self->from, self->to};
        const oracle_time reach = (self->to - self->from) / 2 + 1;
        self->from = clamped(self->from - reach);
        self->to = clamped(self->to + reach);
    } while (!first && self->tasks->len == self->gathered);
    self->gathered = self->tasks->len;
    return true;
}
