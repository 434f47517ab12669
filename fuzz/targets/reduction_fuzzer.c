/* On several processors, a one-processor allocator keeps what the paper's reduction promises. */
#include "fuzz/engine/harness.h"
#include "fuzz/engine/target.h"

HARNESS_MUTATORS

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    harness_run(&(harness_target){.processors = HARNESS_REDUCED}, bytes, count);
    return 0;
}
