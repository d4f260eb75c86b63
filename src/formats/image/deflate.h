/*
 * Parallel zlib compression. A stream is joined from pieces that any thread may prepare. With the
 * ISA-L library each piece is compressed independently. Without it, the pieces are gathered in
 * memory and stb compresses them at the end.
 */
#ifndef FORMATS_IMAGE_DEFLATE_H
#define FORMATS_IMAGE_DEFLATE_H

#include "base/error.h"
#include "io/writer.h"

/* zlib and PNG both store their numbers big-endian. */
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

/* The most bytes that a DeflatePiece can need, and the size of the compressor's workspace. */
size_t deflate_piece_max_size(size_t plain_size);
size_t deflate_piece_workspace(void);

Status deflate_piece_compress(DeflatePiece *piece, uint8_t *plain, size_t size, void *workspace,
                              Error *error);

/* The same, but several times as fast on the filtered rows of a smoothly shaded RGB picture. */
Status deflate_piece_compress_smooth(DeflatePiece *piece, uint8_t *plain, size_t size,
                                     void *workspace, Error *error);

typedef struct Deflater Deflater;

/*
 * The pieces must hold exactly `total` uncompressed bytes. Appending the last one ends the stream.
 */
Status deflater_create(uint64_t total, ByteSink sink, void *context, Deflater **deflater,
                       Error *error);

Status deflater_append(Deflater *deflater, const DeflatePiece *piece, Error *error);

/* Accepts NULL. */
void deflater_destroy(Deflater *deflater);

#ifdef HAVE_ISAL
/*
 * Compresses a whole stream at once, into buffers sized as for a piece. Returns its size, or 0 on
 * failure.
 */
size_t deflate_whole(uint8_t *plain, size_t size, uint8_t *packed, void *workspace);
#endif

#endif
