#include "cli/paths.h"

#include <glib.h>

/* `built` if a build tree has it beside the command, and `installed` otherwise. */
static char *companion_path(const char *built, const char *installed, const char *name)
{
    char *command = g_file_read_link("/proc/self/exe", NULL);
    char *folder = g_path_get_dirname(command != NULL ? command : ".");
    char *parent = g_canonicalize_filename(built, folder);
    if (!g_file_test(parent, G_FILE_TEST_IS_DIR)) {
        g_free(parent);
        parent = g_canonicalize_filename(installed, folder);
    }
    char *path = g_build_filename(parent, name, NULL);
    g_free(parent);
    g_free(folder);
    g_free(command);
    return path;
}

char *cli_fuzz_target_path(const char *name)
{
    return companion_path("fuzzers", BIN_TO_LIBEXEC "/reslot", name);
}

char *cli_corpus_path(void) { return companion_path("corpus", BIN_TO_DATA "/reslot/corpus", NULL); }
