/* Finds the files that come with the command, in a build tree or installed. */
#ifndef CLI_PATHS_H
#define CLI_PATHS_H

/* Each returns a path for g_free, whether or not anything is there. */
char *cli_fuzz_target_path(const char *name); /* such as "operations_fuzzer" */
char *cli_corpus_path(void);

#endif
