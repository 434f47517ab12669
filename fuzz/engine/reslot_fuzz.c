/* The functions behind the installed header. */
#include "fuzz/include/reslot_fuzz.h"

#include "fuzz/engine/harness.h"

void reslot_fuzz_run(const reslot_fuzz_allocator *allocator, const uint8_t *bytes, size_t count)
{
    harness_run(&(harness_target){.linked = allocator}, bytes, count);
}

size_t reslot_fuzz_mutate(uint8_t *bytes, size_t count, size_t capacity, unsigned seed)
{
    return harness_mutate(bytes, count, capacity, seed);
}

size_t reslot_fuzz_cross(const uint8_t *first, size_t first_count, const uint8_t *second,
                         size_t second_count, uint8_t *child, size_t capacity, unsigned seed)
{
    return harness_cross(first, first_count, second, second_count, child, capacity, seed);
}
