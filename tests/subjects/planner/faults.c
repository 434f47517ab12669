#include "faults.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#define FAULT_NAME(name) #name,
static const char *const constants[FAULT_COUNT] = {"NONE", FAULTS(FAULT_NAME)};

fault planted_fault;

static int in_lower_case(char letter) { return letter == '_' ? '-' : tolower(letter); }

static bool is_named(const char *constant, const char *name)
{
    for (; *constant != '\0' && in_lower_case(*constant) == *name; constant++) {
        name++;
    }
    return *constant == '\0' && *name == '\0';
}

void plant(const char *name)
{
    for (fault which = NO_FAULT; which < FAULT_COUNT; which++) {
        if (name == NULL || is_named(constants[which], name)) {
            planted_fault = which;
            return;
        }
    }
    fprintf(stderr, "planner: there is no fault '%s'. They are:", name);
    for (fault which = NO_FAULT + 1; which < FAULT_COUNT; which++) {
        fputc(' ', stderr);
        for (const char *letter = constants[which]; *letter != '\0'; letter++) {
            fputc(in_lower_case(*letter), stderr);
        }
    }
    fputc('\n', stderr);
    exit(2);
}
