#include "formats/image/deflate.h"

#include <stdlib.h>

#ifdef HAVE_ISAL

#include "formats/image/deflate_runs.h"

#include <isa-l/igzip_lib.h>

enum { ADLER_MODULUS = 65521, ADLER_START = 1 };

typedef struct {
    struct isal_zstream stream;
    _Alignas(max_align_t) uint8_t tables[ISAL_DEF_LVL1_DEFAULT];
} Workspace;

struct Deflater {
    uint64_t total, done;
    uint32_t checksum;
    ByteSink sink;
    void *context;
};

/* Data that do not compress grow a little, by their block headers and code tables. */
static size_t max_packed_size(size_t size)
{
    return size + size / 64 + 1024;
}

size_t deflate_piece_max_size(size_t plain_size)
{
    return sizeof(DeflatePiece) + max_packed_size(plain_size);
}

size_t deflate_piece_workspace(void)
{
    return sizeof(Workspace);
}

/*
 * ISA-L's fast loop hashes an address when it meets a stream's first byte, so about one result in
 * 400 would differ from run to run. A few bytes are flushed ahead, which are too few for that loop.
 */
enum { LEAD_BYTES = 16 };

/*
 * Returns the compressed size, or 0 on failure. A piece ends in a full flush, which ends on a byte
 * boundary and resets the match history, so pieces can be concatenated.
 */
static size_t pack(Workspace *work, uint8_t *plain, size_t size, uint8_t *packed, bool is_whole)
{
    struct isal_zstream *stream = &work->stream;
    isal_deflate_init(stream);
    stream->level = 1;
    stream->level_buf = work->tables;
    stream->level_buf_size = sizeof work->tables;
    stream->gzip_flag = is_whole ? IGZIP_ZLIB : IGZIP_DEFLATE;
    stream->next_in = plain;
    stream->next_out = packed;
    stream->avail_out = (uint32_t)max_packed_size(size);
    if (size > LEAD_BYTES) {
        stream->avail_in = LEAD_BYTES;
        stream->flush = SYNC_FLUSH;
        if (isal_deflate(stream) != COMP_OK) {
            return 0;
        }
    }
    stream->avail_in = (uint32_t)size - stream->total_in;
    stream->flush = is_whole ? NO_FLUSH : FULL_FLUSH;
    stream->end_of_stream = is_whole;
    const bool done =
        isal_deflate(stream) == COMP_OK && stream->avail_in == 0 && stream->avail_out > 0;
    return done ? stream->total_out : 0;
}

Status deflate_piece_compress(DeflatePiece *piece, uint8_t *plain, size_t size, void *workspace,
                              Error *error)
{
    piece->size = pack(workspace, plain, size, piece->bytes, false);
    if (piece->size == 0) {
        return FAIL(error, TARSUS_ERROR_SYSTEM, "ISA-L failed to compress");
    }
    piece->plain_size = size;
    piece->checksum = isal_adler32(ADLER_START, plain, size);
    return TARSUS_OK;
}

Status deflate_piece_compress_smooth(DeflatePiece *piece, uint8_t *plain, size_t size,
                                     void *workspace, Error *error)
{
    piece->size = deflate_runs(plain, size, piece->bytes, max_packed_size(size));
    if (piece->size == 0) {
        return deflate_piece_compress(piece, plain, size, workspace, error);
    }
    piece->plain_size = size;
    piece->checksum = isal_adler32(ADLER_START, plain, size);
    return TARSUS_OK;
}

Status deflater_create(uint64_t total, ByteSink sink, void *context, Deflater **deflater,
                       Error *error)
{
    *deflater = malloc(sizeof **deflater);
    if (*deflater == NULL) {
        return FAIL_MEMORY(error);
    }
    **deflater = (Deflater){total, 0, ADLER_START, sink, context};
    return TARSUS_OK;
}

/*
 * Combines two Adler-32 checksums. The low half of one is 1 plus the sum of the bytes, and the high
 * half is the sum of the low half after every byte.
 */
static uint32_t extend_checksum(uint32_t before, const DeflatePiece *piece)
{
    const uint64_t byte_sum = (before & UINT16_MAX) + ADLER_MODULUS - ADLER_START;
    const uint64_t low = byte_sum + (piece->checksum & UINT16_MAX);
    const uint64_t high = (before >> 16) + (piece->checksum >> 16) + byte_sum * piece->plain_size;
    return (uint32_t)(high % ADLER_MODULUS << 16 | low % ADLER_MODULUS);
}

Status deflater_append(Deflater *deflater, const DeflatePiece *piece, Error *error)
{
    (void)error;
    static const uint8_t header[] = {0x78, 0x01}; /* A 32 KB window, compressed for speed. */
    static const uint8_t empty_last_block[] = {0x03, 0x00};
    if (deflater->done == 0) {
        deflater->sink(deflater->context, header, sizeof header);
    }
    deflater->sink(deflater->context, piece->bytes, piece->size);
    deflater->checksum = extend_checksum(deflater->checksum, piece);
    deflater->done += piece->plain_size;
    if (deflater->done == deflater->total) {
        uint8_t checksum[4];
        store_big_endian(checksum, deflater->checksum);
        deflater->sink(deflater->context, empty_last_block, sizeof empty_last_block);
        deflater->sink(deflater->context, checksum, sizeof checksum);
    }
    return TARSUS_OK;
}

size_t deflate_whole(uint8_t *plain, size_t size, uint8_t *packed, void *workspace)
{
    return pack(workspace, plain, size, packed, true);
}

#else

#include "formats/image/stb_write.h"

#include <string.h>

struct Deflater {
    size_t total, used;
    ByteSink sink;
    void *context;
    uint8_t gathered[];
};

size_t deflate_piece_max_size(size_t plain_size)
{
    return sizeof(DeflatePiece) + plain_size;
}

size_t deflate_piece_workspace(void)
{
    return 0;
}

Status deflate_piece_compress(DeflatePiece *piece, uint8_t *plain, size_t size, void *workspace,
                              Error *error)
{
    (void)workspace;
    (void)error;
    piece->plain_size = piece->size = size;
    memcpy(piece->bytes, plain, size);
    return TARSUS_OK;
}

Status deflate_piece_compress_smooth(DeflatePiece *piece, uint8_t *plain, size_t size,
                                     void *workspace, Error *error)
{
    return deflate_piece_compress(piece, plain, size, workspace, error);
}

Status deflater_create(uint64_t total, ByteSink sink, void *context, Deflater **deflater,
                       Error *error)
{
    if (total > STB_MAX_BYTES) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "a PNG of over %d MB of pixels needs a build with ISA-L (libisal-dev)",
                    STB_MAX_BYTES >> 20);
    }
    *deflater = malloc(sizeof **deflater + total);
    if (*deflater == NULL) {
        return FAIL_MEMORY(error);
    }
    **deflater = (Deflater){.total = total, .sink = sink, .context = context};
    return TARSUS_OK;
}

Status deflater_append(Deflater *deflater, const DeflatePiece *piece, Error *error)
{
    memcpy(deflater->gathered + deflater->used, piece->bytes, piece->size);
    deflater->used += piece->size;
    if (deflater->used < deflater->total) {
        return TARSUS_OK;
    }
    return stb_compress(deflater->gathered, (int)deflater->total, deflater->sink, deflater->context,
                        error);
}

#endif

void deflater_destroy(Deflater *deflater)
{
    free(deflater);
}
