#include "cli/commands/compare/fewest.h"

#include "cli/output.h"

#include <inttypes.h>

static void add_count(json_t *line, const char *field, uint64_t count)
{
    json_object_set_new(line, field, json_integer((json_int_t)count));
}

void cli_fewest_add_json(const oracle_move_tally *tally, json_t *line)
{
    if (tally->at_least == tally->at_most) {
        add_count(line, "fewest_moves", tally->at_most);
    } else {
        json_object_set_new(line, "fewest_moves", json_null());
        add_count(line, "fewest_moves_at_least", tally->at_least);
        add_count(line, "fewest_moves_at_most", tally->at_most);
    }
    add_count(line, "worst_moves", tally->worst_moves);
    add_count(line, "worst_fewest_moves", tally->worst_fewest);
}

static void print_row(const char *name, const oracle_move_tally *tally)
{
    const bool decided = tally->at_least == tally->at_most;
    char fewest[48];
    char ratio[32] = "-";
    char worst[80] = "-";
    if (decided) {
        g_snprintf(fewest, sizeof fewest, "%" PRIu64, tally->at_most);
    } else {
        g_snprintf(fewest, sizeof fewest, "%" PRIu64 " to %" PRIu64, tally->at_least,
                   tally->at_most);
    }
    if (decided && tally->at_most > 0) {
        g_snprintf(ratio, sizeof ratio, "%.3f", (double)tally->moves / (double)tally->at_most);
    }
    if (tally->worst_moves > tally->worst_fewest) {
        g_snprintf(worst, sizeof worst, "%zu where %zu would do", tally->worst_moves,
                   tally->worst_fewest);
    }
    cli_say("%-18s%9" PRIu64 " %17s%9s  %s", name, tally->moves, fewest, ratio, worst);
}

void cli_fewest_print(const GArray *trials)
{
    cli_say("%s", "");
    cli_say("%-18s%9s%18s%9s  %s", "allocator", "moves", "fewest possible", "ratio", "at worst");
    for (guint row = 0; row < trials->len; row++) {
        const cli_trial *trial = &g_array_index(trials, cli_trial, row);
        if (!trial->misfit) {
            print_row(trial->allocator->name, &trial->tally);
        }
    }
}
