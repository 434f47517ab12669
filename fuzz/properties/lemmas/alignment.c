#include "fuzz/properties/lemmas/alignment.h"

#include "alloc/internals.h"
#include "oracle/aligned.h"
#include "oracle/solve.h"

#include <glib.h>
#include <inttypes.h>

static bool library_align(oracle_task *task)
{
    reslot_interval window = {task->start, task->end};
    const bool aligned = reslot_align_window(task->length, &window);
    task->start = window.start;
    task->end = window.end;
    return aligned;
}

const alignment_rules alignment_as_printed = {.align = library_align, .factor = 4};

static const alignment_outcome upheld = {.holds = ORACLE_YES};

static alignment_outcome outcome_of(oracle_truth holds, const oracle_task *task, const char *why)
{
    alignment_outcome outcome = {.holds = holds};
    g_snprintf(outcome.why, sizeof outcome.why,
               "%s, with the window [%" PRId64 ", %" PRId64 "] and the length %" PRId64, why,
               task->start, task->end, task->length);
    return outcome;
}

static oracle_time round_down(oracle_time time, oracle_time span)
{
    return reslot_floor_divide(time, span) * span;
}

/* Straight from the definition: tries every size. */
static bool align_by_definition(oracle_task *task)
{
    const oracle_task window = *task;
    bool found = false;
    for (oracle_time span = window.length; span <= window.end - window.start; span *= 2) {
        const oracle_time start = -round_down(-window.start, span);
        if (start + span <= window.end) {
            *task = (oracle_task){start, start + span, window.length};
            found = true;
        }
    }
    return found;
}

static bool agrees_with_definition(bool (*align)(oracle_task *), const oracle_task *task)
{
    oracle_task expected = *task, given = *task;
    return align_by_definition(&expected) == align(&given) && given.start == expected.start &&
           given.end == expected.end;
}

/* Y is centred on the end of X that X's parent shares. */
static bool stays_near(const oracle_task *task, oracle_time start, oracle_time span, int64_t factor)
{
    const oracle_time centre = start / span % 2 == 0 ? start : start + span;
    const oracle_time reach = MAX(centre - task->start, task->end - centre);
    return 2 * reach <= factor * span;
}

alignment_outcome lemma_align(const oracle_task *task, const alignment_rules *rules)
{
    if (!agrees_with_definition(rules->align, task) ||
        !agrees_with_definition(oracle_align, task)) {
        return outcome_of(ORACLE_NO, task, "Align misses the leftmost largest aligned part");
    }
    oracle_task part = *task;
    if (!align_by_definition(&part)) {
        return upheld;
    }
    const oracle_time largest = part.end - part.start;
    for (oracle_time start = part.start; start + largest <= task->end; start += largest) {
        for (oracle_time span = largest; span <= 2 * ALIGNMENT_TIME_MAX; span *= 2) {
            if (!stays_near(task, round_down(start, span), span, rules->factor)) {
                return outcome_of(ORACLE_NO, task, "a window reaches out of Y");
            }
        }
    }
    return upheld;
}

static void mirror(oracle_task *task)
{
    *task = (oracle_task){-task->end, -task->start, task->length};
}

/* The power may be negative: the theorem takes any integer. */
static void round_down_to_power_of_two(mpq_ptr value)
{
    mpq_t power;
    mpq_init(power);
    mpq_set_ui(power, 1, 1);
    mpq_mul_2exp(power, power, mpz_sizeinbase(mpq_numref(value), 2));
    while (mpq_cmp(power, value) > 0) {
        mpq_div_2exp(power, power, 1);
    }
    mpq_swap(power, value);
    mpq_clear(power);
}

alignment_outcome lemma_alignment_reduction(const oracle_task *tasks, size_t count,
                                            uint32_t rightmost, const alignment_rules *rules)
{
    oracle_task aligned[ALIGNMENT_TASKS_MAX];
    for (size_t index = 0; index < count; index++) {
        const bool mirrored = rightmost >> index & 1;
        aligned[index] = tasks[index];
        if (mirrored) {
            mirror(&aligned[index]);
        }
        if (!rules->align(&aligned[index])) {
            return outcome_of(ORACLE_UNDECIDED, &tasks[index], "there is no whole cell");
        }
        if (mirrored) {
            mirror(&aligned[index]);
        }
    }
    mpq_t gamma;
    mpq_init(gamma);
    oracle_truth holds = ORACLE_UNDECIDED;
    if (oracle_gamma(&(oracle_instance){tasks, count, 1}, NULL, gamma)) {
        mpz_mul_si(mpq_denref(gamma), mpq_denref(gamma), (long)rules->factor);
        mpq_canonicalize(gamma);
        round_down_to_power_of_two(gamma);
        holds = oracle_fits(&(oracle_instance){aligned, count, 1}, gamma, NULL);
    }
    mpq_clear(gamma);
    if (holds == ORACLE_YES) {
        return upheld;
    }
    return outcome_of(holds, tasks,
                      holds == ORACLE_NO ? "aligning costs an instance too much of its gamma"
                                         : "the oracle cannot decide an instance");
}

/* A time within `most` of 0: a small multiple of a power of two, give or take a little. */
static oracle_time roll_time(dice *source, oracle_time unit, oracle_time most)
{
    const oracle_time stride = unit << dice_below(source, g_bit_storage((gulong)(most / unit)));
    const oracle_time multiples = MIN(8, most / stride);
    const oracle_time blur = dice_one_in(source, 4) ? stride : 1;
    const oracle_time near = stride * dice_between(source, -multiples, multiples);
    const oracle_time time = near + dice_between(source, -blur, blur);
    return CLAMP(time, -most, most);
}

oracle_task alignment_roll_window(dice *source)
{
    const oracle_time length = dice_between(source, 1, dice_one_in(source, 4) ? 1000000000 : 7);
    const oracle_time centre = roll_time(source, length, ALIGNMENT_TIME_MAX / 2);
    const oracle_time other = centre + roll_time(source, length, ALIGNMENT_TIME_MAX / 2);
    return (oracle_task){MIN(centre, other), MAX(centre, other), length};
}

/* A window with a whole cell. Half are of the kind that loses most: a block less a tick at each
 * end. */
static oracle_task roll_near(dice *source, oracle_time length, oracle_time centre,
                             oracle_time reach)
{
    if (dice_one_in(source, 2)) {
        const oracle_time span = length << dice_between(source, 2, 10);
        const oracle_time start = round_down(centre, span);
        return (oracle_task){start + 1, start + span - 1, length};
    }
    const oracle_time one = centre + roll_time(source, length, reach);
    const oracle_time other = centre + roll_time(source, length, reach);
    return (oracle_task){MIN(one, other), MAX(one, other) + 2 * length - 1, length};
}

size_t alignment_roll_instance(dice *source, oracle_task tasks[ALIGNMENT_TASKS_MAX])
{
    const oracle_time length = dice_between(source, 1, 3);
    const oracle_time reach = length << dice_between(source, 2, 10);
    const oracle_time centre = roll_time(source, length, reach);
    size_t count = 0;
    for (int64_t kinds = dice_between(source, 1, 4); kinds > 0; kinds--) {
        const oracle_task task = roll_near(source, length, centre, reach);
        for (int64_t copies = dice_between(source, 1, ALIGNMENT_TASKS_MAX / 4); copies > 0;
             copies--) {
            tasks[count++] = task;
        }
    }
    return count;
}
