/* `reslot replay`: finds the corpus files among the paths given, and checks each. */
#include "cli/commands/replay/replay.h"
#include "cli/commands/commands.h"
#include "cli/output.h"
#include "cli/subject_options.h"
#include "cli/worker.h"

#include <inttypes.h>
#include <string.h>

static const cli_option options[] = {
    CLI_GROUP("Who plays the files"),
    {"exec", "COMMAND", "your program, for the traces whose header says `like`"},
    {"library", "FILE", "or your shared object, made with reslot_fuzz.h"},
    {"reply-time", "SECONDS", "how long it may take over one reply (default: 5)"},
    {"target", "NAME", "take files without a header as raw inputs of this fuzz target"},
    CLI_GROUP("Output"),
    {"verbose", NULL, "list the files that pass as well"},
    {"json", NULL, "write JSON Lines"},
    {0},
};

static bool has_header(const char *path)
{
    return g_str_has_suffix(path, ".trace") || g_str_has_suffix(path, ".input");
}

/* The target whose raw inputs lie in this folder, which is seeds/TARGET. Null or for g_free. */
static char *target_of(const char *folder, const char *chosen)
{
    if (chosen != NULL) {
        return g_strdup(chosen);
    }
    char *absolute = g_canonicalize_filename(folder, NULL);
    char *parent = g_path_get_dirname(absolute);
    char *target = g_str_has_suffix(parent, "/seeds") ? g_path_get_basename(absolute) : NULL;
    g_free(parent);
    g_free(absolute);
    return target;
}

static gint by_name(gconstpointer left, gconstpointer right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

/* Sorted, and without hidden files. */
static GPtrArray *list_folder(replay *self, const char *folder)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    GError *problem = NULL;
    GDir *listing = g_dir_open(folder, 0, &problem);
    if (listing == NULL) {
        replay_note(self, folder, REPLAY_UNREADABLE, "%s", problem->message);
        g_error_free(problem);
        return paths;
    }
    for (const char *name = NULL; (name = g_dir_read_name(listing)) != NULL;) {
        if (name[0] != '.') {
            g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
        }
    }
    g_dir_close(listing);
    g_ptr_array_sort(paths, by_name);
    return paths;
}

/* Links to folders are not followed, so the walk cannot loop. */
static void replay_folder(replay *self, const char *folder, const char *chosen_target)
{
    GPtrArray *paths = list_folder(self, folder);
    GPtrArray *seeds = g_ptr_array_new();
    for (guint index = 0; index < paths->len; index++) {
        char *path = paths->pdata[index];
        if (g_file_test(path, G_FILE_TEST_IS_DIR)) {
            if (!g_file_test(path, G_FILE_TEST_IS_SYMLINK)) {
                replay_folder(self, path, chosen_target);
            }
        } else if (has_header(path)) {
            replay_recorded(self, path);
        } else if (g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
            g_ptr_array_add(seeds, path);
        }
    }
    char *target = target_of(folder, chosen_target);
    if (target != NULL) {
        replay_seeds(self, target, seeds);
    }
    g_free(target);
    g_ptr_array_unref(seeds);
    g_ptr_array_unref(paths);
}

static void replay_file(replay *self, const char *path, const char *chosen_target)
{
    char *folder = g_path_get_dirname(path);
    char *target = has_header(path) ? NULL : target_of(folder, chosen_target);
    if (target != NULL) {
        GPtrArray *alone = g_ptr_array_new();
        g_ptr_array_add(alone, (gpointer)path);
        replay_seeds(self, target, alone);
        g_ptr_array_unref(alone);
    } else {
        replay_recorded(self, path);
    }
    g_free(target);
    g_free(folder);
}

static cli_exit sum_up(const replay *self)
{
    const uint64_t *counts = self->counts;
    if (counts[REPLAY_AS_RECORDED] + counts[REPLAY_DIFFERENT] + counts[REPLAY_UNDECIDED] +
            counts[REPLAY_UNREADABLE] ==
        0) {
        return cli_complain("nothing to replay: no *.trace, no *.input and no seeds/TARGET/ there");
    }
    if (self->json) {
        cli_print_json(json_pack(
            "{s{sI sI sI sI}}", "summary", "ok", (json_int_t)counts[REPLAY_AS_RECORDED], "failed",
            (json_int_t)counts[REPLAY_DIFFERENT], "undecided", (json_int_t)counts[REPLAY_UNDECIDED],
            "unreadable", (json_int_t)counts[REPLAY_UNREADABLE]));
    } else {
        cli_say("%" PRIu64 " as recorded, %" PRIu64 " failed, %" PRIu64 " undecided, %" PRIu64
                " unreadable",
                counts[REPLAY_AS_RECORDED], counts[REPLAY_DIFFERENT], counts[REPLAY_UNDECIDED],
                counts[REPLAY_UNREADABLE]);
    }
    if (counts[REPLAY_UNREADABLE] > 0) {
        return CLI_BAD_INPUT;
    }
    if (counts[REPLAY_DIFFERENT] > 0) {
        return CLI_BROKEN;
    }
    return counts[REPLAY_UNDECIDED] > 0 ? CLI_UNDECIDED : CLI_OK;
}

static bool choose_own(const cli_arguments *arguments, subject_choice *own)
{
    *own =
        (subject_choice){.outside = {.command = cli_text(arguments, "exec", NULL), .quiet = true},
                         .library = cli_text(arguments, "library", NULL)};
    if (own->outside.command != NULL && own->library != NULL) {
        cli_complain("give only one of --exec and --library");
        return false;
    }
    return cli_outside_check(arguments, &own->outside) &&
           (own->library == NULL || cli_library_load(own));
}

static cli_exit run(const cli_arguments *arguments)
{
    replay self = {.arguments = arguments,
                   .json = cli_has(arguments, "json"),
                   .verbose = cli_has(arguments, "verbose")};
    if (!choose_own(arguments, &self.own)) {
        return CLI_BAD_INPUT;
    }
    const char *target = cli_text(arguments, "target", NULL);
    char *executable = target != NULL ? worker_find(target) : NULL;
    if (target != NULL && executable == NULL) {
        return cli_complain("--target: there is no %s_fuzzer; the names are such as `operations`, "
                            "and %s",
                            target, worker_missing_advice);
    }
    g_free(executable);
    self.suite = junit_begin(arguments, "replay");
    for (size_t index = 0; index < arguments->operand_count; index++) {
        const char *path = arguments->operands[index];
        (g_file_test(path, G_FILE_TEST_IS_DIR) ? replay_folder : replay_file)(&self, path, target);
    }
    return junit_end(self.suite, sum_up(&self));
}

const cli_command cli_replay_command = {
    .name = "replay",
    .operands = "PATH...",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "check corpus files against the outcomes that they record",
    .description =
        "A PATH is a file or a folder. A *.trace or *.input says in its first lines what it guards "
        "and what it expects. Files in seeds/TARGET/ are raw inputs that the fuzz target must "
        "pass. A counterexample that stops failing is a failure too.",
    .examples = "reslot replay corpus\n"
                "reslot replay regressions --exec ./allocator --junit results.xml",
    .options = {options, cli_junit_options},
    .run = run,
};
