#include "support/elevation_files.h"

#include "formats/elevation/raw_read.h"
#include "support/files.h"

#include <check.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>

double test_hills(int column, int row)
{
    return 250 + 350 * sin(column / 11.0) * cos(row / 7.0) + 150 * sin((column + 2 * row) / 23.0);
}

void save_bytes(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    ck_assert(file != NULL && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

void save_raw(const char *path, RawType type, Endianness order, int columns, int rows,
              HeightOf *height)
{
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    const size_t bytes = raw_type_bytes(type);
    for (int i = 0; i < columns * rows; i++) {
        const double value = height(i % columns, i / columns);
        const union {
            float value;
            uint32_t bits;
        } real = {(float)value};
        const uint32_t bits = type == RAW_F32 ? real.bits : (uint32_t)lround(value);
        for (size_t k = 0; k < bytes; k++) {
            fputc((uint8_t)(bits >> CHAR_BIT * (order == ENDIAN_BIG ? bytes - 1 - k : k)), file);
        }
    }
    ck_assert_int_eq(fclose(file), 0);
}

void save_asc(const char *path, const char *header, int columns, int rows, HeightOf *height)
{
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    fprintf(file, "ncols %d\nnrows %d\n%s\n", columns, rows, header);
    for (int i = 0; i < columns * rows; i++) {
        fprintf(file, "%.3f%c", height(i % columns, i / columns), (i + 1) % columns ? ' ' : '\n');
    }
    ck_assert_int_eq(fclose(file), 0);
}

ElevationFile elevation_of(const char *path)
{
    static Arena arena;
    ElevationFile file;
    Error error;
    const Status status = elevation_file_read(path, &unset_layout, &arena, &file, &error);
    ck_assert_msg(status == TARSUS_OK, "%s", error.message);
    return file;
}

const char *elevation_error(const char *path)
{
    Arena arena = {0};
    ElevationFile file;
    Error error;
    ck_assert_int_eq(elevation_file_read(path, &unset_layout, &arena, &file, &error),
                     TARSUS_ERROR_INPUT);
    arena_free(&arena);
    return formatted("%s", error.message);
}
