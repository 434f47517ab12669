/* Every allocator keeps the promises in its row, through any sequence of operations. */
#include "fuzz/engine/harness.h"
#include "fuzz/engine/target.h"

HARNESS_MUTATORS

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    harness_run(&(harness_target){.processors = HARNESS_NATIVE}, bytes, count);
    return 0;
}
