/* Planted churn, laid out ahead in flat arrays so that timing it times the subject alone. */
#ifndef TESTS_BENCH_SUPPORT_STEPS_H
#define TESTS_BENCH_SUPPORT_STEPS_H

#include "fuzz/generate/churn.h"
#include "reslot.h"

typedef struct steps_task {
    reslot_id id;
    reslot_time start, end;
    uint64_t time_key; /* the start, nudged so that no two live tasks share it */
} steps_task;

typedef enum steps_shape {
    STEPS_EQUAL,  /* windows of 16 task lengths */
    STEPS_ALIGNED /* aligned windows of 2 to 64; the slack must be 1 */
} steps_shape;

/* Tasks 0 to filled - 1 come first. Step i then deletes gone[i] and inserts filled + i. */
typedef struct steps {
    steps_task *tasks; /* by id */
    steps_task *gone;
    size_t filled, count;
    uint32_t processors; /* that allocators get; 1, which the tasks fit on, unless changed */
} steps;

steps steps_new(steps_shape shape, oracle_ratio slack, size_t tasks, size_t count);
/* Has the first tasks arrive in time order, which fills a large schedule far sooner. */
void steps_sort_filling(steps *self);
void steps_free(steps *self);

/* Anything that can delete and insert these tasks. Each kind embeds it as its first member. */
typedef struct stepper stepper;
struct stepper {
    const steps *work;
    void (*insert)(stepper *self, const steps_task *task);
    void (*delete)(stepper *self, const steps_task *task);
    void (*destroy)(stepper *self);
    size_t done;             /* steps */
    uint64_t moves, refused; /* in those steps */
};

/* These return a stepper that holds the first tasks. `memory` may be null. */

typedef enum steps_key { STEPS_BY_ID, STEPS_BY_TIME } steps_key;

stepper *stepper_of_allocator(const steps *work, const char *name, const reslot_memory *memory);
reslot *stepper_schedule(stepper *allocator);
stepper *stepper_of_judy(const steps *work, steps_key key);
stepper *stepper_of_tsearch(const steps *work, steps_key key);
/* Keeps a sorted array, and runs Leftmost over all of it at each insertion. */
stepper *stepper_of_leftmost(const steps *work);

/* Takes the next `count` steps, and returns the CPU nanoseconds that one took on average. */
double stepper_run(stepper *self, size_t count);

enum { STEPS_ROUNDS = 9 };

/* Lets the steppers take turns, and gives each one's median over the rounds. */
void steppers_race(stepper *const *field, size_t size, size_t steps_a_round, double *nanoseconds);

/* Sorts the values, and returns the one that this fraction of them precede. */
double steps_quantile(double *values, size_t count, double fraction);

#endif
