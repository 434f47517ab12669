#include "model.h"

#include <string.h>

auto_model reslot_auto_new_model(const auto_board *board, int32_t penalty)
{
    const reslot_heap *heap = board->scratch->heap;
    return (auto_model){.board = board,
                        .lp = reslot_auto_new_lp(board->scratch),
                        .rows = reslot_array_of(heap, sizeof(auto_row)),
                        .runs = reslot_array_of(heap, sizeof(auto_run)),
                        .slots = reslot_array_of(heap, sizeof(reslot_time)),
                        .penalty = penalty};
}

void reslot_auto_clear_model(auto_model *model)
{
    reslot_auto_clear_lp(&model->lp);
    reslot_array_clear(&model->rows);
    reslot_array_clear(&model->runs);
    reslot_array_clear(&model->slots);
}

static int32_t room_made(const auto_model *model, const auto_run *run, auto_range span)
{
    const reslot_time *slots = auto_slots_of(model, run);
    int32_t room = 0;
    if (slots[0] <= span.latest && span.earliest <= slots[run->slot_count - 1]) {
        for (size_t index = 0; index < run->slot_count; index++) {
            room += auto_holds(span, slots[index]);
        }
    }
    for (size_t seat = run->first; seat < run->stop; seat++) {
        room -= auto_covers(span, model->board->seats[seat].job.range);
    }
    auto_spend(model->board->scratch, 1 + run->slot_count / 4);
    return room;
}

static int32_t coefficient(const void *context, size_t row_index, size_t column)
{
    const auto_model *model = context;
    const auto_row *row = &auto_rows(model)[row_index];
    const auto_run *run = &auto_runs(model)[column];
    if (row->kind == AUTO_ROOM_ROW) {
        return room_made(model, run, row->span);
    }
    const size_t limit = run->stop + (row->kind == AUTO_OPENING_ROW);
    const bool counts = row->kind == AUTO_RUN_ROW
                            ? row->subject == column
                            : run->first <= row->subject && row->subject < limit;
    return row->is_upper_bound ? -counts : counts;
}

static int32_t least_of(const auto_model *model, auto_row row)
{
    if (row.kind == AUTO_ROOM_ROW) {
        return auto_covers(row.span, model->board->range);
    }
    return row.kind == AUTO_OPENING_ROW ? -1 : !row.is_upper_bound;
}

static auto_lp_row *find_row(const auto_model *model, auto_row row)
{
    for (size_t index = 0; index < model->lp.rows.count; index++) {
        const auto_row *old = &auto_rows(model)[index];
        if (old->kind == row.kind && old->is_upper_bound == row.is_upper_bound &&
            old->subject == row.subject && old->span.earliest == row.span.earliest &&
            old->span.latest == row.span.latest) {
            return &auto_lp_rows(&model->lp)[index];
        }
    }
    return NULL;
}

bool reslot_auto_has_row(const auto_model *model, auto_row row)
{
    const auto_lp_row *found = find_row(model, row);
    return found && found->penalty > 0;
}

/* A row that may fall short at no penalty asks for nothing. */
void reslot_auto_drop_row(auto_model *model, auto_row row)
{
    auto_lp_row *found = find_row(model, row);
    if (found) {
        found->penalty = 0;
    }
}

void reslot_auto_thin_rows(auto_model *model)
{
    auto_row *rows = model->rows.items;
    for (size_t index = model->rows.count; index-- > 0;) {
        const bool is_choice =
            rows[index].kind == AUTO_SEAT_ROW || rows[index].kind == AUTO_RUN_ROW;
        if ((!is_choice || auto_lp_rows(&model->lp)[index].penalty == 0) &&
            reslot_auto_remove_slack_lp_row(&model->lp, index)) {
            rows[index] = rows[--model->rows.count];
        }
    }
}

bool reslot_auto_add_row(auto_model *model, auto_row row)
{
    auto_lp_row *found = find_row(model, row);
    if (found) {
        const bool was_dropped = found->penalty == 0;
        found->penalty = model->penalty;
        return was_dropped;
    }
    auto_row *added = !model->is_stuck ? auto_extend(model->board->scratch, &model->rows) : NULL;
    if (added) {
        *added = row;
    }
    model->is_stuck = !added || !reslot_auto_add_lp_row(&model->lp, least_of(model, row),
                                                        model->penalty, coefficient, model);
    model->rows.count = model->lp.rows.count;
    return !model->is_stuck;
}

bool reslot_auto_add_run(auto_model *model, auto_run run)
{
    bool is_new = run.slot_count <= AUTO_MOST_COST && run.stop - run.first <= AUTO_MOST_COST;
    for (size_t index = 0; is_new && index < model->runs.count; index++) {
        const auto_run *old = &auto_runs(model)[index];
        is_new = old->first != run.first || old->stop != run.stop ||
                 old->slot_count != run.slot_count ||
                 memcmp(auto_slots_of(model, old), auto_slots_of(model, &run),
                        run.slot_count * sizeof(reslot_time)) != 0;
    }
    if (!is_new || model->is_stuck) {
        model->slots.count = run.first_slot;
        return false;
    }
    auto_run *added = auto_extend(model->board->scratch, &model->runs);
    if (added) {
        *added = run;
    }
    model->is_stuck =
        !added ||
        !reslot_auto_add_lp_column(&model->lp, (int32_t)(run.stop - run.first), coefficient, model);
    model->runs.count = model->lp.columns.count;
    return !model->is_stuck;
}
