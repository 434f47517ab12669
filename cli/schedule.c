#include "cli/schedule.h"

#include "cli/input/guard.h"
#include "cli/output.h"
#include "cli/save.h"

#include <csv.h>

typedef struct schedule_row {
    oracle_id id;
    oracle_task task;
    oracle_place place; /* the slot rounded down, if `exact_slot` is set */
    mpq_ptr exact_slot; /* owned; null for a whole number of ticks */
    bool pinned;
} schedule_row;

struct cli_schedule {
    const cli_input *input;
    cli_dialect dialect;
    GArray *rows;
    bool has_pins;
};

static void clear_row(void *element)
{
    const schedule_row *row = element;
    if (row->exact_slot != NULL) {
        mpq_clear(row->exact_slot);
        g_free(row->exact_slot);
    }
}

cli_schedule *cli_schedule_new(const cli_input *input)
{
    cli_schedule *schedule = g_new(cli_schedule, 1);
    *schedule = (cli_schedule){input, cli_input_dialect(input),
                               g_array_new(false, false, sizeof(schedule_row)), false};
    g_array_set_clear_func(schedule->rows, clear_row);
    return schedule;
}

void cli_schedule_free(cli_schedule *schedule)
{
    if (schedule != NULL) {
        g_array_unref(schedule->rows);
        g_free(schedule);
    }
}

void cli_schedule_add(cli_schedule *schedule, oracle_id id, oracle_task task, oracle_place place)
{
    const schedule_row row = {id, task, place, NULL, false};
    g_array_append_val(schedule->rows, row);
}

void cli_schedule_add_exact(cli_schedule *schedule, oracle_id id, oracle_task task, mpq_srcptr slot,
                            uint32_t processor)
{
    mpz_t whole;
    mpz_init(whole);
    mpz_fdiv_q(whole, mpq_numref(slot), mpq_denref(slot));
    schedule_row row = {id, task, {mpz_get_si(whole), processor}, NULL, false};
    mpz_clear(whole);
    if (mpz_cmp_ui(mpq_denref(slot), 1) != 0) {
        row.exact_slot = g_malloc(sizeof(mpq_t));
        mpq_init(row.exact_slot);
        mpq_set(row.exact_slot, slot);
    }
    g_array_append_val(schedule->rows, row);
}

void cli_schedule_pin_last(cli_schedule *schedule)
{
    g_array_index(schedule->rows, schedule_row, schedule->rows->len - 1).pinned = true;
    schedule->has_pins = true;
}

static int by_slot(const void *first, const void *second)
{
    const schedule_row *left = first, *right = second;
    if (left->place.slot != right->place.slot) {
        return left->place.slot < right->place.slot ? -1 : 1;
    }
    const int order = left->exact_slot != NULL && right->exact_slot != NULL
                          ? mpq_cmp(left->exact_slot, right->exact_slot)
                          : (left->exact_slot != NULL) - (right->exact_slot != NULL);
    return order != 0 ? order : (int)left->place.processor - (int)right->place.processor;
}

static void append_cell(GString *table, const char *cell, bool quoted, char after)
{
    const size_t length = strlen(cell), start = table->len;
    if (quoted) {
        g_string_set_size(table, start + csv_write(NULL, 0, cell, length));
        csv_write(table->str + start, table->len - start, cell, length);
    } else {
        g_string_append(table, cell);
    }
    g_string_append_c(table, after);
}

static void append_name(GString *table, const char *name, char after)
{
    char *cell = g_strconcat(guard_needed(name) ? "'" : "", name, NULL);
    /* Any separator is quoted, since a spreadsheet may split on another one than ours. */
    append_cell(table, cell, strpbrk(cell, "\",;|\t\r\n ") != NULL, after);
    g_free(cell);
}

static void take_time(const cli_schedule *schedule, GString *table, char *time)
{
    const cli_dialect dialect = schedule->dialect;
    /* The points of 4.3.2026 are no decimal marks. */
    char *point = strchr(strchr(time, ':') != NULL ? strchr(time, ':') : time, '.');
    if (dialect.decimal_comma && point != NULL && point == strrchr(time, '.') &&
        g_ascii_isdigit(point[1])) {
        *point = ',';
    }
    append_cell(table, time, strchr(time, dialect.separator) != NULL, dialect.separator);
    g_free(time);
}

static void append_row(const cli_schedule *schedule, GString *table, const schedule_row *row)
{
    const cli_input *input = schedule->input;
    mpq_t length;
    mpq_init(length);
    mpq_set_si(length, row->task.length, 1);
    append_name(table, ORACLE_NAME(cli_input_names(input), row->id), schedule->dialect.separator);
    take_time(schedule, table, cli_input_time(input, row->task.start));
    take_time(schedule, table, cli_input_time(input, row->task.end));
    take_time(schedule, table, cli_input_duration(input, length));
    take_time(schedule, table,
              row->exact_slot != NULL ? cli_input_exact_time(input, row->exact_slot)
                                      : cli_input_time(input, row->place.slot));
    char *processor = cli_input_processor(input, row->place.processor);
    append_name(table, processor, (char)(schedule->has_pins ? schedule->dialect.separator : '\n'));
    if (schedule->has_pins) {
        g_string_append(table, row->pinned ? "yes\n" : "no\n");
    }
    g_free(processor);
    mpq_clear(length);
}

bool cli_schedule_save(cli_schedule *schedule, const char *path)
{
    GString *table = g_string_new(schedule->dialect.byte_order_mark ? "\xef\xbb\xbf" : "");
    g_string_append(table, "id,start,end,length,slot,processor");
    g_string_append(table, schedule->has_pins ? ",pinned\n" : "\n");
    g_strdelimit(table->str, ",", schedule->dialect.separator);
    g_array_sort(schedule->rows, by_slot);
    for (guint index = 0; index < schedule->rows->len; index++) {
        append_row(schedule, table, &g_array_index(schedule->rows, schedule_row, index));
    }
    const bool saved = cli_save(path, table->str, table->len);
    g_string_free(table, true);
    return saved;
}
