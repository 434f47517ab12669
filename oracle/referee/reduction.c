#include "referee/reduction.h"

bool oracle_is_reduced(const oracle_promise *promise, uint32_t processors)
{
    return promise->reduced && processors > 1;
}

static uint32_t shrinkage(uint32_t processors) { return (processors + 1) / 2; }

bool oracle_reduce_task(oracle_task *task, uint32_t processors)
{
    const oracle_time factor = shrinkage(processors);
    const oracle_time most = ORACLE_TIME_MAX / factor;
    if (task->start < -most || task->end > most || task->length > most ||
        task->end - task->start < task->length) {
        return false;
    }
    task->start *= factor;
    task->end = (task->end - task->length) * factor + task->length;
    return true;
}

void oracle_reduce_gamma(mpq_ptr gamma, uint32_t processors)
{
    mpz_sub(mpq_numref(gamma), mpq_numref(gamma), mpq_denref(gamma));
    mpz_mul_ui(mpq_numref(gamma), mpq_numref(gamma), shrinkage(processors));
    mpz_add(mpq_numref(gamma), mpq_numref(gamma), mpq_denref(gamma));
    mpz_mul_ui(mpq_denref(gamma), mpq_denref(gamma), processors);
    mpq_canonicalize(gamma);
}

/* The Alignment Reduction: four times a power of two before aligning leaves that power after. */
static void allow_for_aligning(mpq_ptr gamma)
{
    mpz_t power;
    mpz_init_set_ui(power, 1);
    while (mpq_cmp_z(gamma, power) > 0) {
        mpz_mul_2exp(power, power, 1);
    }
    mpz_mul_2exp(power, power, 2);
    mpq_set_z(gamma, power);
    mpz_clear(power);
}

void oracle_promise_gamma(const oracle_promise *promise, uint32_t processors, mpq_ptr gamma)
{
    mpq_set_ui(gamma, 1, 1);
    if (promise->gamma.numerator > promise->gamma.denominator && promise->gamma.denominator > 0) {
        mpq_set_ui(gamma, promise->gamma.numerator, promise->gamma.denominator);
        mpq_canonicalize(gamma);
    }
    if (!oracle_is_reduced(promise, processors)) {
        return;
    }
    if (promise->domain == ORACLE_ALIGNED_WINDOWS || promise->domain == ORACLE_ALIGNS_WINDOWS) {
        allow_for_aligning(gamma);
    }
    /* The inverse of oracle_reduce_gamma. */
    mpz_mul_ui(mpq_numref(gamma), mpq_numref(gamma), processors);
    mpz_sub(mpq_numref(gamma), mpq_numref(gamma), mpq_denref(gamma));
    mpz_mul_ui(mpq_denref(gamma), mpq_denref(gamma), shrinkage(processors));
    mpz_add(mpq_numref(gamma), mpq_numref(gamma), mpq_denref(gamma));
    mpq_canonicalize(gamma);
}
