/* The checker accepts true evidence, and nothing once any part that matters is changed. */
#include "proofs/game/checker/evidence.h"
#include "proofs/game/game.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <string.h>

enum { HEADER_LINES = 9 };

static evidence_verdict verdict_on(const char *text, size_t size)
{
    watch limits;
    watch_start(&limits, &(watch_limits){0});
    evidence_summary summary;
    char *exact = g_memdup2(text, MAX(size, 1)); /* so that reading past the end is caught */
    evidence_verdict verdict = evidence_check(exact, size, &limits, &summary);
    g_free(exact);
    return verdict;
}

static evidence_ruling ruling_with(const char *text, const char *old, const char *replacement)
{
    GString *changed = g_string_new(text);
    cr_assert_eq(g_string_replace(changed, old, replacement, 1), 1, "no '%s' in the text", old);
    evidence_ruling ruling = verdict_on(changed->str, changed->len).ruling;
    g_string_free(changed, true);
    return ruling;
}

static game_result solved(game_rules rules) { return game_solve(&rules, &(watch_limits){0}); }

static const char pair[] = "reslot-game 1\nwindows aligned\nhorizon 2\ngrid 1\ngamma 1\n"
                           "deletions yes\nsymmetry no\nmoves 0\nevidence strategy\n"
                           "0-2@0 insert 0 1\n0-2@1 insert 1 2\n. insert 0 2\nend\n";

Test(game_checker, a_strategy_must_be_legal_whole_and_finite)
{
    cr_expect_eq(ruling_with(pair, "\nend\n", "\r\n\n# fine\nend"), EVIDENCE_SOUND);
    cr_expect_eq(ruling_with(pair, "moves 0", "moves 1"), EVIDENCE_FLAWED);
    cr_expect_eq(ruling_with(pair, "gamma 1", "gamma 11/10"), EVIDENCE_FLAWED);
    cr_expect_eq(ruling_with(pair, "0-2@1 insert 1 2\n", ""), EVIDENCE_FLAWED);
    cr_expect_eq(ruling_with(pair, ". insert 0 2\n", ""), EVIDENCE_FLAWED);
    cr_expect_eq(ruling_with(pair, "insert 1 2", "insert 0 1"), EVIDENCE_FLAWED);
    cr_expect_eq(ruling_with(pair, "insert 1 2", "delete 1"), EVIDENCE_FLAWED);
    cr_expect_eq(ruling_with(pair, "insert 1 2", "delete 0"), EVIDENCE_FLAWED);
}

Test(game_checker, a_bad_line_is_named)
{
    static const char *const faults[][2] = {{"0-2@1", "0-2@2"},
                                            {"0-2@1", "0-2@0"},
                                            {"0-2@1", "0-2@1,0-2@1"},
                                            {"0-2@1", "0-4@1"},
                                            {"1 2\n", "1 2 3\n"},
                                            {"end\n", ""},
                                            {"end\n", "end\nend\n"},
                                            {"grid 1", "grid 2"},
                                            {"horizon 2", "horizon 3"},
                                            {"horizon 2", "horizon 64"},
                                            {"gamma 1", "gamma 1/2"},
                                            {"gamma 1", "gamma 1/0"},
                                            {"moves 0", "moves 4294967296"},
                                            {"evidence strategy", "evidence count"}};
    for (size_t index = 0; index < G_N_ELEMENTS(faults); index++) {
        cr_expect_eq(ruling_with(pair, faults[index][0], faults[index][1]), EVIDENCE_MALFORMED,
                     "'%s' passes", faults[index][1]);
    }
    for (size_t size = 0; size + 1 < strlen(pair); size++) {
        cr_expect_eq(verdict_on(pair, size).ruling, EVIDENCE_MALFORMED);
    }
    cr_expect_eq(verdict_on(pair, 50).line, 5);
}

Test(game_checker, solved_evidence_proves_no_more_than_it_says)
{
    game_result result = solved((game_rules){8, 1, true, true, {2, 1}});
    const char *strategy = result.strategy.text->str;
    const char *safe = result.defence.text->str;
    cr_expect_eq(ruling_with(strategy, "moves 0", "moves 1"), EVIDENCE_FLAWED);
    cr_expect_eq(ruling_with(strategy, "deletions yes", "deletions no"), EVIDENCE_FLAWED);
    cr_expect_eq(ruling_with(strategy, "gamma 2", "gamma 21/10"), EVIDENCE_FLAWED);
    cr_expect_eq(ruling_with(safe, "moves 1", "moves 0"), EVIDENCE_FLAWED);
    cr_expect_eq(ruling_with(safe, "gamma 2", "gamma 8/5"), EVIDENCE_FLAWED);
    cr_expect_eq(ruling_with(safe, "\n........\n", "\n"), EVIDENCE_FLAWED);
    cr_expect_eq(ruling_with(safe, "\n1.......\n", "\n"), EVIDENCE_FLAWED);

    char **lines = g_strsplit(strategy, "\n", -1);
    for (char **line = lines + HEADER_LINES; strcmp(*line, "end") != 0; line++) {
        cr_expect_eq(ruling_with(strategy, *line, ""), EVIDENCE_FLAWED, "%s is spare", *line);
    }
    g_strfreev(lines);
    game_result_clear(&result);
}

/* At gamma 3/2 this instance is legal, and its image with [2, 4] and [4, 6] is not. */
Test(game_checker, a_strategy_cannot_lean_on_one_image)
{
    GString *text = g_string_new(pair);
    g_string_replace(text, "horizon 2\ngrid 1\ngamma 1", "horizon 8\ngrid 1\ngamma 3/2", 1);
    g_string_replace(text, "symmetry no", "symmetry yes", 1);
    g_string_replace(text, "0-2@0 insert 0 1\n0-2@1 insert 1 2\n. insert 0 2",
                     "1.3.3.3. insert 6 8\n........ insert 0 2", 1);
    evidence_verdict verdict = verdict_on(text->str, text->len);
    cr_expect(verdict.line == HEADER_LINES + 1 && strstr(verdict.cause, "gamma") != NULL);
    g_string_replace(text, "gamma 3/2", "gamma 4/3", 1);
    cr_expect(strstr(verdict_on(text->str, text->len).cause, "reply") != NULL);
    g_string_free(text, true);
}

Test(game_checker, damaged_files_never_prove_a_falsehood)
{
    dice source = test_dice();
    game_result result = solved((game_rules){4, 1, true, true, {1, 1}});
    for (int round = 0; round < 2000; round++) {
        bool is_strategy = round % 2 == 0;
        GString *text = g_string_new((is_strategy ? result.strategy : result.defence).text->str);
        g_string_replace(text, is_strategy ? "moves 1" : "moves 2",
                         is_strategy ? "moves 2" : "moves 1", 1);
        size_t body = (size_t)(strstr(text->str, "\nevidence") - text->str);
        static const char bytes[] = "012345.@-, \n#";
        text->str[body + dice_below(&source, text->len - body)] =
            bytes[dice_below(&source, sizeof bytes)];
        if (verdict_on(text->str, text->len).ruling == EVIDENCE_SOUND) {
            cr_assert_fail("accepted:\n%s", text->str);
        }
        g_string_free(text, true);
    }
    game_result_clear(&result);
}

static uint32_t ladder_moves(game_rules rules, uint32_t block)
{
    evidence_summary summary = {rules, .kind = EVIDENCE_LADDER, .block = block};
    while (summary.moves <= 32 && evidence_check_argument(&summary).ruling != EVIDENCE_SOUND) {
        summary.moves++;
    }
    return summary.moves;
}

/* Lists the positions that a ladder calls safe: all within its quota, up to mirror images. */
static GString *list_ladder(game_rules rules, uint32_t block, uint32_t moves)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    "reslot-game 1\nwindows aligned\nhorizon 8\ngrid 1\ngamma %d/%d\n"
                    "deletions yes\nsymmetry yes\nmoves %u\nevidence safe\n",
                    (int)rules.gamma.numerator, (int)rules.gamma.denominator, moves);
    uint64_t quota = block - block * rules.gamma.denominator / rules.gamma.numerator;
    GHashTable *seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (uint32_t code = 0; code < 1U << 16; code++) {
        evidence_position position = {0};
        uint64_t guests[8] = {0};
        bool within_quota = true;
        char line[] = "........\n";
        for (uint8_t cell = 0; cell < 8; cell++) {
            uint32_t level = code >> 2 * cell & 3;
            uint8_t start = (uint8_t)(cell >> level << level);
            if (level != 0) {
                line[cell] = (char)('0' + level);
                position.tasks[position.count++] =
                    (evidence_task){start, (uint8_t)(start + (1U << level)), cell};
                within_quota &= 1U << level <= block || ++guests[cell / block] <= quota;
            }
        }
        evidence_key key;
        evidence_key_of(&(evidence_summary){rules, .symmetry = true}, &position, NULL, &key);
        if (within_quota && g_hash_table_add(seen, g_strdup(key.text))) {
            g_string_append(text, line);
        }
    }
    g_hash_table_unref(seen);
    return g_string_append(text, "end\n");
}

Test(game_checker, a_ladder_agrees_with_its_positions_listed)
{
    static const struct {
        oracle_ratio gamma;
        uint32_t block, moves;
    } ladders[] = {{{2, 1}, 8, 1}, {{2, 1}, 4, 1}, {{2, 1}, 2, 1}, {{4, 3}, 8, 2}};
    for (size_t index = 0; index < G_N_ELEMENTS(ladders); index++) {
        game_rules rules = {8, 1, true, true, ladders[index].gamma};
        uint32_t moves = ladder_moves(rules, ladders[index].block);
        cr_expect_eq(moves, ladders[index].moves);
        GString *text = list_ladder(rules, ladders[index].block, moves);
        cr_expect_eq(verdict_on(text->str, text->len).ruling, EVIDENCE_SOUND);
        char old[] = {'m', 'o', 'v', 'e', 's', ' ', (char)('0' + moves), '\0'};
        char fewer[] = {'m', 'o', 'v', 'e', 's', ' ', (char)('0' + moves - 1), '\0'};
        cr_expect_eq(ruling_with(text->str, old, fewer), EVIDENCE_FLAWED);
        g_string_free(text, true);
    }
}

Test(game_checker, blocks_need_room_for_their_guests)
{
    cr_expect_eq(ladder_moves((game_rules){32, 1, true, true, {2, 1}}, 32), 2);
    cr_expect_eq(ladder_moves((game_rules){32, 1, true, true, {2, 1}}, 8), 1);
    cr_expect_eq(ladder_moves((game_rules){16, 1, true, true, {1, 1}}, 16), 4);
    cr_expect_eq(ladder_moves((game_rules){16, 1, true, true, {3, 2}}, 4), 33);
}
