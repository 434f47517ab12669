/*
 * A script is a recorded sequence of operations in which tasks have numbers, so that each deletion
 * still names the right task after an edit.
 */
#ifndef PROOFS_SEARCH_GUIDED_SCRIPT_H
#define PROOFS_SEARCH_GUIDED_SCRIPT_H

#include "proofs/search/guided/walker.h"

#define SCRIPT_ANY_TASK UINT32_C(0)

typedef struct script_line {
    oracle_cells_block operation;
    uint32_t task; /* from 1. A deletion of SCRIPT_ANY_TASK takes whatever its cell holds. */
} script_line;

/* Replaces `lines` with the walker's journal. */
void script_from_journal(GArray *lines, const walker *walk);

/* Plays the lines on a fresh horizon, skipping those that cannot be done. True if the walker fails.
 */
bool script_fails(const GArray *lines, walker *walk);

/* Starts `trace` with the journal, shifted by whole blocks to lie as near time 0 as it can. */
void script_trace(const walker *walk, oracle_trace *trace);

#endif
