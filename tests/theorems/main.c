/* usage: theorem_cases SEED ROUNDS VA_COUNTEREXAMPLE */
#include "alloc/internals.h"
#include "tests/theorems/cases.h"

#include <inttypes.h>
#include <stdlib.h>

void case_ask(const char *who, const char *format, ...)
{
    printf("%s\t", who);
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
}

void case_answer(const int64_t *numbers, size_t count)
{
    putchar('\t');
    for (size_t index = 0; index < count; index++) {
        printf(" %" PRId64, numbers[index]);
    }
    putchar('\n');
}

void case_instance(const oracle_instance *instance)
{
    printf(" (listed %" PRIu32 " %" PRId64 " [", instance->processors, instance->tasks[0].length);
    for (size_t index = 0; index < instance->count; index++) {
        printf("%s(%" PRId64 ",%" PRId64 ")", index > 0 ? ";" : "", instance->tasks[index].start,
               instance->tasks[index].end);
    }
    printf("])");
}

void case_require(bool answered, const char *what)
{
    if (!answered) {
        fprintf(stderr, "theorem_cases: %s failed\n", what);
        exit(EXIT_FAILURE);
    }
}

/* The theorems are about the numbers that the library uses, and the trace that the corpus holds. */
static void cases_fixed(const oracle_trace *counterexample)
{
    for (uint32_t moves = 1; moves <= 2; moves++) {
        const reslot_shape shape = reslot_reserve_shape(moves, RESLOT_RESERVE_BLOCK_LEVEL);
        case_ask("library reserve", "design_numbers %s", moves == 1 ? "reserve_one" : "reserve");
        case_answer((int64_t[]){INT64_C(1) << shape.block_level, shape.gamma, shape.moves,
                                shape.private_places, shape.widest_level - shape.block_level,
                                shape.pool},
                    6);
    }
    for (size_t index = 1; index < counterexample->count; index++) {
        const oracle_statement *step = &counterexample->statements[index];
        case_ask("corpus va", "operation_numbers %zu", index - 1);
        case_answer((int64_t[]){(int64_t)step->id + 1, step->task.start, step->task.end},
                    step->verb == ORACLE_INSERT ? 3 : 1);
    }
}

int main(int count, char **arguments)
{
    guint64 seed = 0;
    guint64 rounds = 0;
    case_require(count == 4 &&
                     g_ascii_string_to_unsigned(arguments[1], 10, 0, G_MAXUINT64, &seed, NULL) &&
                     g_ascii_string_to_unsigned(arguments[2], 10, 1, G_MAXUINT64, &rounds, NULL),
                 "reading the arguments");
    FILE *file = fopen(arguments[3], "r");
    oracle_trace counterexample = {0};
    oracle_error error;
    case_require(file != NULL && oracle_trace_read(file, &counterexample, &error), arguments[3]);
    fclose(file);

    dice source = dice_from_seed(seed);
    cases_fixed(&counterexample);
    for (guint64 round = 0; round < rounds; round++) {
        cases_ordered(&source);
        cases_nested(&source);
        cases_aligned(&source);
        /* Random operations alone would hardly ever make VA collide. */
        if (round % 4 == 0) {
            cases_va(&source, &counterexample,
                     round % 8 == 0 ? 0 : counterexample.count - dice_below(&source, 3));
        }
    }
    oracle_trace_clear(&counterexample);
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
