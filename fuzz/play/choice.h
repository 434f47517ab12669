/* Who is to answer the operations, and what it is held to: all that is needed to make a subject. */
#ifndef FUZZ_PLAY_CHOICE_H
#define FUZZ_PLAY_CHOICE_H

#include "fuzz/play/corpus/corpus.h"
#include "fuzz/play/linked.h"
#include "fuzz/play/outside/outside.h"

/* Borrows all that it points to. With no command and no callbacks, it is a built-in allocator. */
typedef struct subject_choice {
    const reslot_allocator *allocator; /* the one to run, or the one that the user's is like */
    outside_options outside;
    const reslot_fuzz_allocator *linked;
    const char *library; /* the file that `linked` came from, or null */
    terms terms;
} subject_choice;

static inline bool subject_choice_is_builtin(const subject_choice *self)
{
    return self->outside.command == NULL && self->linked == NULL;
}

/* A live statement goes to a built-in allocator, or to a program that is declared to take it. */
static inline bool subject_choice_takes(const subject_choice *self, oracle_verb verb)
{
    return !oracle_verb_is_live(verb) || subject_choice_is_builtin(self) ||
           (self->linked == NULL && terms_take(&self->terms, optional_statement_for(verb)));
}

/* A bit for each optional_statement that a generator may make up for this subject. */
uint32_t subject_choice_statements(const subject_choice *self);

/* Chooses the callbacks, with their `like` and `options`. Returns null, or a problem for g_free. */
char *subject_choice_link(subject_choice *self, const reslot_fuzz_allocator *callbacks);

/* The promise of the allocator that it is like, with its own conjecture laid over it. */
oracle_promise subject_choice_promise(const subject_choice *self);

/* The caller destroys the subject. */
subject *subject_choice_new(const subject_choice *self);

/* The start of a header for a trace that this subject played. */
corpus_header subject_choice_header(const subject_choice *self);

#endif
