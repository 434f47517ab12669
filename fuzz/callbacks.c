#include "fuzz/callbacks.h"

#include "fuzz/play/choice.h"

static reslot_fuzz_allocator converted(const fuzz_callbacks *callbacks)
{
    return (reslot_fuzz_allocator){.like = callbacks->like,
                                   .create = callbacks->create,
                                   .destroy = callbacks->destroy,
                                   .insert = callbacks->insert,
                                   .remove = callbacks->remove,
                                   .find = callbacks->find};
}

subject *subject_new_callbacks(const fuzz_callbacks *callbacks)
{
    const reslot_fuzz_allocator own = converted(callbacks);
    subject_choice choice = {.terms.conjecture = callbacks->conjecture};
    char *problem = subject_choice_link(&choice, &own);
    subject *made = problem == NULL ? subject_choice_new(&choice) : NULL;
    g_free(problem);
    return made;
}

void fuzz_callbacks_run(const fuzz_callbacks *callbacks, const uint8_t *bytes, size_t count)
{
    const reslot_fuzz_allocator own = converted(callbacks);
    harness_run(&(harness_target){.linked = &own, .conjecture = &callbacks->conjecture}, bytes,
                count);
}
