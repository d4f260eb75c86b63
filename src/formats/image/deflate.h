/*
 * A zlib stream, joined from pieces that any thread may pack. With ISA-L each is compressed by
 * itself. Without, they are gathered in memory for stb's compressor.
 */
#ifndef FORMATS_IMAGE_DEFLATE_H
#define FORMATS_IMAGE_DEFLATE_H

#include "base/error.h"
#include "io/writer.h"

/* As zlib and PNG both hold their numbers. */
static inline void store_big_endian(uint8_t bytes[4], uint32_t value)
{
    for (int i = 0; i < 4; i++) {
        bytes[i] = (uint8_t)(value >> (24 - 8 * i));
    }
}

typedef struct {
    size_t plain_size, size;
    uint32_t checksum; /* Adler-32, of the plain bytes. */
    uint8_t bytes[];
} DeflatePiece;

/* The bytes that a DeflatePiece may take, and those that packing it works in. */
size_t deflate_piece_max_size(size_t plain_size);
size_t deflate_piece_workspace(void);

Status deflate_piece_compress(DeflatePiece *piece, uint8_t *plain, size_t size, void *workspace,
                              Error *error);

typedef struct Deflater Deflater;

/* The pieces will hold exactly `total` plain bytes, and the stream ends by itself with the last. */
Status deflater_create(uint64_t total, ByteSink sink, void *context, Deflater **deflater,
                       Error *error);

Status deflater_append(Deflater *deflater, const DeflatePiece *piece, Error *error);

/* Takes NULL. */
void deflater_destroy(Deflater *deflater);

#ifdef HAVE_ISAL
/* A whole stream at once, in the room and workspace of a piece. Gives its size, or 0 on failure. */
size_t deflate_whole(uint8_t *plain, size_t size, uint8_t *packed, void *workspace);
#endif

#endif
