/* The three methods against each other. See agreement.h. */
#include "fuzz/properties/agreement/agreement.h"

#include "oracle/answer.h"

static const oracle_options methods[] = {{.method = ORACLE_METHOD_EXHAUSTIVE},
                                         {.method = ORACLE_METHOD_FAST},
                                         {.method = ORACLE_METHOD_LP}};

enum { METHOD_COUNT = sizeof methods / sizeof *methods };

/* Compares the gamma of the tight set, less its member `dropped` if it has one, with the answer's.
 */
static int compare_part(const oracle_instance *instance, const oracle_answer *answer,
                        size_t dropped)
{
    oracle_task tasks[AGREEMENT_TASKS];
    oracle_instance part = {tasks, 0, instance->processors};
    for (size_t member = 0; member < answer->tight_count; member++) {
        if (member != dropped) {
            tasks[part.count++] = instance->tasks[answer->tight[member]];
        }
    }
    mpq_t gamma;
    mpq_init(gamma);
    int order = oracle_gamma(&part, &methods[0], gamma) ? mpq_cmp(gamma, answer->gamma) : 1;
    mpq_clear(gamma);
    return order;
}

static const char *tight_complaint(const oracle_instance *instance, const oracle_answer *answer)
{
    if (compare_part(instance, answer, SIZE_MAX) != 0) {
        return "a tight set alone has another gamma";
    }
    for (size_t dropped = 0; dropped < answer->tight_count; dropped++) {
        if (compare_part(instance, answer, dropped) <= 0) {
            return "a tight set has a task to spare";
        }
    }
    return answer->minimal ? NULL : "a tight set is not known to be minimal";
}

/* Tries gamma, 1, and a value above gamma by 2^-bits. */
static const char *fits_complaint(const oracle_instance *instance, const oracle_options *method,
                                  mpq_srcptr gamma, unsigned bits)
{
    mpq_t factor;
    mpq_init(factor);
    mpq_set_ui(factor, 1, 1);
    oracle_truth feasible = mpq_cmp(gamma, factor) >= 0 ? ORACLE_YES : ORACLE_NO;
    bool right = oracle_fits(instance, factor, method) == feasible;
    mpq_div_2exp(factor, factor, bits);
    mpq_add(factor, factor, gamma);
    right = right && oracle_fits(instance, gamma, method) == ORACLE_YES &&
            oracle_fits(instance, factor, method) == ORACLE_NO;
    mpq_clear(factor);
    return right ? NULL : "what fits does not match gamma";
}

const char *agreement_on_gamma(const oracle_instance *instance)
{
    mpq_t gamma;
    mpq_init(gamma);
    const char *complaint = oracle_gamma(instance, NULL, gamma) ? NULL : "gamma is undecided";
    for (size_t method = 0; method < METHOD_COUNT && !complaint; method++) {
        oracle_answer answer;
        if (oracle_solve(instance, &methods[method], &answer) != ORACLE_EXACT) {
            complaint = answer.fault ? answer.fault : "a method is undecided";
        } else if (!mpq_equal(answer.gamma, gamma)) {
            complaint = "two methods disagree on gamma";
        } else {
            complaint = tight_complaint(instance, &answer);
        }
        oracle_answer_clear(&answer);
        complaint = complaint ? complaint : fits_complaint(instance, &methods[method], gamma, 150);
    }
    complaint = complaint ? complaint : fits_complaint(instance, NULL, gamma, 30);
    mpq_clear(gamma);
    return complaint;
}

const char *agreement_on_range(const oracle_instance *instance, size_t inserted)
{
    oracle_time start = 0;
    oracle_time end = 0;
    oracle_truth found = oracle_insertion_range(instance, inserted, &methods[0], &start, &end);
    for (size_t method = 1; method < METHOD_COUNT; method++) {
        oracle_time other_start = 0;
        oracle_time other_end = 0;
        if (oracle_insertion_range(instance, inserted, &methods[method], &other_start,
                                   &other_end) != found ||
            other_start != start || other_end != end) {
            return "two methods disagree on an insertion range";
        }
    }
    return found == ORACLE_UNDECIDED ? "an insertion range is undecided" : NULL;
}
