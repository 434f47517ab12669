#include "cli/save.h"

#include "cli/command.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* A device or a pipe cannot be replaced by a finished file, so it is written where it is. */
static bool save_in_place(const char *path, const char *bytes, size_t count)
{
    fflush(stdout);
    FILE *file = fopen(path, "wb");
    bool ok = file != NULL && fwrite(bytes, 1, count, file) == count;
    ok = (file == NULL || fclose(file) == 0) && ok;
    if (!ok) {
        cli_complain("cannot write %s: %s", path, g_strerror(errno));
    }
    return ok;
}

bool cli_save(const char *path, const char *bytes, size_t count)
{
    if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        return save_in_place(path, bytes, count);
    }
    char *linked = realpath(path, NULL); /* write through a link, and keep it */
    GError *error = NULL;
    const bool ok =
        g_file_set_contents(linked != NULL ? linked : path, bytes, (gssize)count, &error);
    if (!ok) {
        /* Before its last colon, GLib's message names the temporary file. */
        const char *cause = g_strrstr(error->message, ": ");
        cli_complain("cannot write %s: %s", path, cause != NULL ? cause + 2 : error->message);
        g_error_free(error);
    }
    free(linked);
    return ok;
}

bool cli_folder_ready(const char *folder)
{
    if (g_mkdir_with_parents(folder, 0777) != 0 || access(folder, W_OK | X_OK) != 0) {
        cli_complain("cannot write to the folder '%s': %s", folder, g_strerror(errno));
        return false;
    }
    return true;
}
