/*
 * The parts of `reslot search`. Each kind of search, and a merge of shards, ends in one JSON line,
 * from which the words for people and the exit code follow.
 */
#ifndef CLI_COMMANDS_SEARCH_SEARCH_H
#define CLI_COMMANDS_SEARCH_SEARCH_H

#include "cli/search_options.h"
#include "proofs/search/exhaustive/exhaustive.h"

/* What both kinds of search are told. */
typedef struct cli_search {
    cli_subject_choice choice;
    uint32_t horizon, jobs;
    work_shard shard; /* the count is at least 1 */
    watch_limits limits;
    const char *folder;
    bool json;
} cli_search;

cli_exit cli_search_exhaustive(const cli_search *search, const cli_arguments *arguments);
cli_exit cli_search_guided(const cli_search *search, const cli_arguments *arguments);
cli_exit cli_search_merge(const cli_arguments *arguments);

/* Adds the fields that say which search this is, and which shard. */
void cli_search_identify(const cli_search *search, json_t *line);

/* Starts the line of an exhaustive search. */
json_t *cli_search_summary(const exhaustive_summary *summary);

/* Adds a guided search's line to the sum of such lines. */
void cli_search_add_effort(json_t *sum, const json_t *line);

/* Prints the line and releases it. */
cli_exit cli_search_report(json_t *line, bool json);

#endif
