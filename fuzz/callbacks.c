#include "fuzz/callbacks.h"

#include <stdlib.h>

void fuzz_callbacks_run(const fuzz_callbacks *callbacks, const uint8_t *bytes, size_t count)
{
    subject *own = subject_new_callbacks(callbacks);
    if (own == NULL) {
        fputs("reslot: the callbacks' `like` must name an allocator, such as \"fa\"\n", stderr);
        _Exit(2);
    }
    harness_run(&(harness_target){.allocator = reslot_allocator_named(callbacks->like),
                                  .own = own,
                                  .conjecture = &callbacks->conjecture},
                bytes, count);
    own->destroy(own);
}
