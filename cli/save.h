/* Writes the files and folders that a user asks for. Each function complains when it fails. */
#ifndef CLI_SAVE_H
#define CLI_SAVE_H

#include <stdbool.h>
#include <stddef.h>

/* Writes a file whole or not at all. */
bool cli_save(const char *path, const char *bytes, size_t count);

/* Makes the folder. Call it early, so that no long run ends with nowhere to write. */
bool cli_folder_ready(const char *folder);

#endif
