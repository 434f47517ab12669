/* Every allocator keeps the promises in its row, through any sequence of operations. */
#include "fuzz/harness.h"
#include "fuzz/target.h"

HARNESS_MUTATORS

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    harness_run(&(harness_target){.processors = HARNESS_NATIVE}, bytes, count);
    return 0;
}
