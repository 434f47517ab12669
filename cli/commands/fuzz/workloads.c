#include "cli/commands/fuzz/workloads.h"

#include "cli/input/input.h"
#include "fuzz/play/corpus/corpus.h"

#include <string.h>

enum { DIGEST_LENGTH = 40, OPENING_BYTES = 256 };

static bool read_workload(const char *path, const cli_arguments *arguments, flat_trace *workloads)
{
    cli_input *input = cli_input_open(path, arguments, CLI_STDIN_WHOLE);
    if (input == NULL) {
        return false;
    }
    oracle_statement statement;
    oracle_read status = cli_input_next(input, &statement);
    while (status == ORACLE_READ_OK &&
           flat_trace_append(workloads, &statement, cli_input_names(input))) {
        status = cli_input_next(input, &statement);
    }
    if (status == ORACLE_READ_OK) {
        cli_complain(
            "%s: note: the fuzzer holds %d statements of workloads, and leaves out the rest", path,
            FLAT_TRACE_STATEMENTS);
    }
    cli_input_close(input);
    return status != ORACLE_READ_ERROR;
}

static bool starts_like_a_trace(const char *text)
{
    text += strspn(text, " \t\r\n");
    bool known = g_str_has_prefix(text, "# ") || g_str_has_prefix(text, "length ") ||
                 g_str_has_prefix(text, "processors ");
    for (oracle_verb verb = ORACLE_INSERT; verb < ORACLE_VERB_COUNT; verb++) {
        known |= g_str_has_prefix(text, oracle_verb_name(verb)) &&
                 text[strlen(oracle_verb_name(verb))] == ' ';
    }
    return known;
}

/* libFuzzer names its own inputs by their digest, and the fuzz target plays corpus files itself. */
static bool is_workload(const char *path, const char *name)
{
    static const char *const endings[] = {".trace", ".csv", ".tsv", ".txt"};
    if (strlen(name) == DIGEST_LENGTH && strspn(name, "0123456789abcdef") == DIGEST_LENGTH) {
        return false;
    }
    char opening[OPENING_BYTES + 1] = {0};
    FILE *file = fopen(path, "rb");
    const size_t size = file != NULL ? fread(opening, 1, OPENING_BYTES, file) : 0;
    if (file != NULL) {
        fclose(file);
    }
    char *lower = g_ascii_strdown(name, -1);
    bool named_so = false;
    for (size_t index = 0; index < G_N_ELEMENTS(endings); index++) {
        named_so |= g_str_has_suffix(lower, endings[index]);
    }
    g_free(lower);
    return !g_str_has_prefix(opening, CORPUS_FIRST_LINE) &&
           (named_so || (strlen(opening) == size && starts_like_a_trace(opening)));
}

static int compare_paths(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

static void find_workloads(const char *corpus, GPtrArray *found)
{
    GPtrArray *folders = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(folders, g_strdup(corpus));
    for (guint index = 0; index < folders->len; index++) {
        GDir *folder = g_dir_open(folders->pdata[index], 0, NULL);
        for (const char *name = NULL; folder != NULL && (name = g_dir_read_name(folder)) != NULL;) {
            char *path = g_build_filename(folders->pdata[index], name, NULL);
            if (g_file_test(path, G_FILE_TEST_IS_REGULAR) && is_workload(path, name)) {
                g_ptr_array_add(found, g_strdup(path));
            } else if (g_file_test(path, G_FILE_TEST_IS_DIR) &&
                       !g_file_test(path, G_FILE_TEST_IS_SYMLINK)) {
                g_ptr_array_add(folders, g_strdup(path));
            }
            g_free(path);
        }
        g_clear_pointer(&folder, g_dir_close);
    }
    g_ptr_array_unref(folders);
    g_ptr_array_sort(found, compare_paths);
}

bool workloads_gather(const cli_arguments *arguments, const char *corpus, flat_trace *workloads)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    find_workloads(corpus, paths);
    for (size_t index = 0; index < arguments->operand_count; index++) {
        g_ptr_array_insert(paths, (gint)index, g_strdup(arguments->operands[index]));
    }
    /* Here --max-tasks limits what is played, and is no reason to reject a file. */
    const char *most_tasks = cli_text(arguments, "max-tasks", NULL);
    g_hash_table_remove(arguments->values, "max-tasks");
    bool readable = true;
    for (guint index = 0; readable && index < paths->len; index++) {
        readable = read_workload(paths->pdata[index], arguments, workloads);
    }
    if (most_tasks != NULL) {
        g_hash_table_insert(arguments->values, (gpointer) "max-tasks", (gpointer)most_tasks);
    }
    g_ptr_array_unref(paths);
    return readable;
}
