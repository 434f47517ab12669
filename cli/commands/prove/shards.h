/* Shards of `reslot prove` as JSON Lines, and merging them into the findings of the whole. */
#ifndef CLI_COMMANDS_PROVE_SHARDS_H
#define CLI_COMMANDS_PROVE_SHARDS_H

#include "proofs/prove.h"

#include <jansson.h>

/* Adds to a line's JSON what merging needs: which run this was, and the unfilled finding. */
void prove_add_shard_json(json_t *object, const prove_line *line, const claim_run *run);

/*
 * Reads every shard of one run from these files, in any order; "-" is standard input. Fills the
 * empty `lines`, and sets the effort and the seed in `run`. Complains and fails when a shard is
 * missing, repeated, damaged or from another run.
 */
bool prove_merge_files(const char *const *paths, size_t count, GArray *lines, claim_run *run);

#endif
