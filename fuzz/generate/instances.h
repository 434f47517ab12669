/* Small random instances, crowded enough to be interesting, of each class that the oracle solves.
 */
#ifndef FUZZ_GENERATE_INSTANCES_H
#define FUZZ_GENERATE_INSTANCES_H

#include "fuzz/generate/dice.h"
#include "oracle/instance.h"

typedef enum instance_class {
    INSTANCE_ORDERED, /* equal lengths, and no window nests in another */
    INSTANCE_NESTED,  /* equal lengths, any windows */
    INSTANCE_ALIGNED,
    INSTANCE_UNEQUAL,
    INSTANCE_CLASS_COUNT
} instance_class;

/* Fills `tasks`, which has room for `count`, with times of a few hundred ticks at most. */
oracle_instance instance_roll(dice *source, instance_class kind, size_t count, uint32_t processors,
                              oracle_task *tasks);

/*
 * Scales an instance of that class up to times near 10^18, and nudges them by a tick or so: near
 * ties that floating point cannot tell apart. The class is kept.
 */
void instance_magnify(dice *source, instance_class kind, oracle_task *tasks, size_t count);

/*
 * An insert state of at most `most` tasks, with windows a few ticks wide: slots laid close together
 * with a window round each, and last the inserted task, whose place means nothing.
 */
oracle_instance instance_roll_state(dice *source, size_t most, uint32_t processors, bool unequal,
                                    oracle_task *tasks, oracle_place *places);

#endif
