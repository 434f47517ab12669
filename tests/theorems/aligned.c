/* Align, counting, and VA's steps. */
#include "oracle/aligned.h"
#include "alloc/internals.h"
#include "oracle/va_model.h"
#include "tests/theorems/cases.h"

#include <inttypes.h>

enum { MOST_TASKS = 8, HORIZON = 32, OPERATIONS = 40, REFUSED = -1, COLLIDED = -2, NO_MOVE = -3 };

static void aligning(dice *source)
{
    const int64_t length = dice_between(source, 1, 9);
    const int64_t reach = INT64_C(1) << dice_between(source, 2, 61);
    const int64_t start = dice_between(source, -reach, reach - 1);
    const int64_t span = dice_between(source, 0, dice_one_in(source, 2) ? reach : 4 * length);
    oracle_task task = {start, start + span, length};
    reslot_interval window = {task.start, task.end};
    char *term = g_strdup_printf("align_numbers %" PRId64 " (%" PRId64 ") (%" PRId64 ")", length,
                                 task.start, task.end);
    const bool library_found = reslot_align_window(length, &window);
    case_ask("library align", "%s", term);
    case_answer((int64_t[]){window.start, window.end}, library_found ? 2 : 0);
    const bool oracle_found = oracle_align(&task);
    case_ask("oracle align", "%s", term);
    case_answer((int64_t[]){task.start, task.end}, oracle_found ? 2 : 0);
    g_free(term);
}

void cases_aligned(dice *source)
{
    aligning(source);
    oracle_task tasks[MOST_TASKS];
    const oracle_instance instance = {tasks, (size_t)dice_between(source, 1, MOST_TASKS),
                                      (uint32_t)dice_between(source, 1, 2)};
    const int64_t length = dice_between(source, 1, 3);
    const uint32_t power = (uint32_t)dice_below(source, 3);
    oracle_counter *counter = oracle_counter_new(instance.processors, power);
    for (size_t index = 0; index < instance.count; index++) {
        const int64_t span = length << dice_between(source, dice_one_in(source, 9) ? 0 : power, 3);
        const int64_t start = span * dice_between(source, -1, 0);
        tasks[index] = (oracle_task){start, start + span, length};
        oracle_counter_add(counter, &tasks[index]);
    }
    case_ask("oracle counter", "counts_numbers %" PRId64, length << power);
    case_instance(&instance);
    case_answer((int64_t[]){oracle_counter_fits(counter)}, 1);
    oracle_counter_free(counter);
}

/* The library's VA and the oracle's, each with its answers: two numbers for each insertion. */
typedef struct players {
    reslot *library;
    oracle_cells model;
    oracle_cells_block cell_of[OPERATIONS]; /* in the model, by id */
    int64_t answers[2][2 * OPERATIONS];
    size_t answered;
} players;

static void library_insert(players *both, const oracle_statement *step, int64_t *answer)
{
    reslot_task placed;
    const reslot_status status =
        reslot_insert(both->library, step->id, step->task.start, step->task.end, &placed);
    case_require(status == RESLOT_OK || status == RESLOT_TOO_TIGHT || status == RESLOT_COLLISION,
                 "VA's reslot_insert");
    size_t count = 0;
    const reslot_move *moves = reslot_moves(both->library, &count);
    answer[0] = status == RESLOT_OK ? placed.slot : status == RESLOT_COLLISION ? COLLIDED : REFUSED;
    answer[1] = status == RESLOT_OK && count > 0 ? moves[0].slot : NO_MOVE;
}

static void model_insert(players *both, const oracle_statement *step, int64_t *answer)
{
    oracle_task task = step->task;
    case_require(oracle_align(&task), "oracle_align");
    const oracle_cells_block window =
        (oracle_cells_block)((HORIZON + task.start) / (task.end - task.start));
    oracle_cells_step done;
    answer[1] = NO_MOVE;
    if (!oracle_cells_admits(&both->model, window)) {
        answer[0] = REFUSED;
    } else if (!oracle_va_model_insert(oracle_va_model_named("va"), &both->model, window, &done)) {
        answer[0] = COLLIDED;
    } else {
        for (size_t id = 0; done.from != ORACLE_CELLS_NOWHERE && id < OPERATIONS; id++) {
            both->cell_of[id] = both->cell_of[id] == done.from ? done.to : both->cell_of[id];
            answer[1] = done.to - HORIZON;
        }
        both->cell_of[step->id] = done.cell;
        answer[0] = done.cell - HORIZON;
    }
}

static oracle_statement random_operation(dice *source, size_t number)
{
    if (number > 0 && dice_one_in(source, 4)) {
        return (oracle_statement){.verb = ORACLE_DELETE,
                                  .id = (oracle_id)dice_below(source, number)};
    }
    const int64_t span = INT64_C(2) << dice_below(source, 5);
    const int64_t start = span * (int64_t)dice_below(source, (uint64_t)MAX(16 / span, 1));
    const int64_t cut = dice_one_in(source, 6);
    return (oracle_statement){
        .verb = ORACLE_INSERT, .id = (oracle_id)number, .task = {start + cut, start + span, 1}};
}

void cases_va(dice *source, const oracle_trace *opening, size_t kept)
{
    players both = {0};
    const reslot_config config = {.allocator = "va", .length = 1};
    case_require(reslot_create(&config, &both.library) == RESLOT_OK, "reslot_create");
    oracle_cells_init(&both.model, HORIZON);
    GString *term = g_string_new("transcript [] [");
    for (size_t number = 0; number < OPERATIONS; number++) {
        const oracle_statement step =
            number + 1 < kept ? opening->statements[number + 1] : random_operation(source, number);
        g_string_append(term, number > 0 ? ";" : "");
        if (step.verb == ORACLE_INSERT) {
            g_string_append_printf(term, "Insert %d %" PRId64 " %" PRId64, (int)step.id,
                                   step.task.start, step.task.end);
            library_insert(&both, &step, &both.answers[0][both.answered]);
            model_insert(&both, &step, &both.answers[1][both.answered]);
            both.answered += 2;
            continue;
        }
        g_string_append_printf(term, "Delete %d", (int)step.id);
        reslot_delete(both.library, step.id);
        if (both.cell_of[step.id] != ORACLE_CELLS_NOWHERE) {
            oracle_cells_take(&both.model, both.cell_of[step.id]);
            both.cell_of[step.id] = ORACLE_CELLS_NOWHERE;
        }
    }
    for (size_t player = 0; player < 2; player++) {
        case_ask(player == 0 ? "library va" : "oracle va", "%s]", term->str);
        case_answer(both.answers[player], both.answered);
    }
    g_string_free(term, TRUE);
    oracle_cells_clear(&both.model);
    reslot_destroy(both.library);
}
