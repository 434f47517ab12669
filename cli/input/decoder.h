/*
 * Turns a file's bytes into valid UTF-8. The encoding is the one that a byte-order mark shows, or
 * else the one named, or else UTF-8, or else Windows-1252 if the text looks Western.
 */
#ifndef CLI_INPUT_DECODER_H
#define CLI_INPUT_DECODER_H

#include "cli/input/source.h"

enum { DECODER_BLOCK = 1 << 15 };

typedef enum decoder_basis {
    DECODER_UNSTARTED,
    DECODER_ASCII, /* so far */
    DECODER_UTF8,
    DECODER_MARKED,
    DECODER_NAMED,
    DECODER_GUESSED
} decoder_basis;

typedef struct text_decoder {
    byte_source *source;
    const char *encoding;
    decoder_basis basis;
    GIConv converter; /* null for UTF-8 */
    size_t waiting;   /* bytes in `raw` */
    char raw[DECODER_BLOCK];
} text_decoder;

bool decoder_knows(const char *encoding);

/* Borrows both. `encoding` is null or known. */
void decoder_init(text_decoder *decoder, byte_source *source, const char *encoding);
void decoder_clear(text_decoder *decoder);
void decoder_rewind(text_decoder *decoder);

/* Gives whole characters, as source_read gives bytes. All before a bad byte is given first. */
ssize_t decoder_read(text_decoder *decoder, char block[DECODER_BLOCK], oracle_error *error);

#endif
