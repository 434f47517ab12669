/* One part of a job that is split among machines. */
#ifndef PROOFS_PARALLEL_SHARD_H
#define PROOFS_PARALLEL_SHARD_H

#include <stdbool.h>
#include <stdint.h>

enum { WORK_SHARDS_MAX = 100000 };

/* Part `index` of `count`, from 0. All zero is the whole. */
typedef struct work_shard {
    uint32_t index, count;
} work_shard;

/* Reads "I/N", where I counts from 1. Leaves `shard` alone when it fails. */
bool work_shard_parse(const char *text, work_shard *shard);

#endif
