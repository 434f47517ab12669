#include "prices.h"

bool reslot_auto_read_prices(const auto_model *model, auto_prices *prices)
{
    const auto_board *board = model->board;
    *prices = (auto_prices){0};
    prices->changes = reslot_auto_take(board->scratch, 2 * model->rows.count, sizeof(auto_keyed));
    prices->lifting = reslot_auto_take(board->scratch, 2 * board->count, sizeof(auto_fraction));
    if (!prices->changes || !prices->lifting) {
        return false;
    }
    prices->entering = prices->lifting + board->count;
    for (size_t seat = 0; seat < board->count; seat++) {
        prices->lifting[seat] = AUTO_ONE;
    }
    for (size_t index = 0; index < model->rows.count; index++) {
        const auto_row *row = &auto_rows(model)[index];
        const auto_lp_row *solved = &auto_lp_rows(&model->lp)[index];
        if (solved->price < AUTO_TRACE / 64 || row->kind == AUTO_RUN_ROW) {
            continue;
        }
        prices->asked += solved->least * solved->price;
        if (row->kind == AUTO_OPENING_ROW) {
            prices->entering[row->subject] += solved->price;
        } else if (row->kind == AUTO_SEAT_ROW) {
            prices->lifting[row->subject] += row->is_upper_bound ? solved->price : -solved->price;
        } else {
            prices->changes[prices->change_count++] = (auto_keyed){row->span.earliest, 2 * index};
            prices->changes[prices->change_count++] =
                (auto_keyed){row->span.latest + 1, 2 * index + 1};
            for (size_t seat = 0; seat < board->count; seat++) {
                prices->lifting[seat] +=
                    auto_covers(row->span, board->seats[seat].job.range) ? solved->price : 0;
            }
            auto_spend(board->scratch, board->count / 8);
        }
    }
    reslot_auto_sort_keyed(prices->changes, prices->change_count);
    return true;
}
