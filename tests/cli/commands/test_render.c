/* `tarsus render`: stills, film strips and animations. */
#include "base/scalar.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stb_image.h>
#include <stdlib.h>

#define RENDER "tarsus render walk.json "
#define SMALL RENDER "--resolution 128x96 "

enum { WIDTH = 128, HEIGHT = 96, CAPTION_HEIGHT = 20, SIGNATURE_SIZE = 8, CHUNK_OVERHEAD = 12 };

typedef struct {
    int width, height;
    const uint8_t *pixels;
} Image;

static Image decode(const char *bytes, size_t size)
{
    Image image;
    int channels = 0;
    uint8_t *pixels = stbi_load_from_memory((const uint8_t *)bytes, (int)size, &image.width,
                                            &image.height, &channels, 3);
    ck_assert_msg(pixels != NULL, "%s", stbi_failure_reason());
    image.pixels = until_exit(pixels);
    return image;
}

static Image read_png(const char *path)
{
    size_t size = 0;
    const char *bytes = file_read(path, &size);
    return decode(bytes, size);
}

/* Ignores the dividing line along two sides of a frame, and its caption. */
static bool shows_still(Image image, int left, int top, Image still)
{
    bool same = true;
    for (int y = 1; y < still.height - CAPTION_HEIGHT - still.height / 10; y++) {
        same &= memcmp(image.pixels + 3L * ((top + y) * image.width + left + 1),
                       still.pixels + 3L * (y * still.width + 1), 3 * (size_t)(still.width - 1))
            == 0;
    }
    return same;
}

START_TEST(a_strip_holds_the_stills_in_the_order_given)
{
    static const char *const times[] = {"2", "0.5", "1", "1.5", "end"};
    shell_begin();
    EXPECT_IN(expect_exit(0, SMALL "--at '2, 0.5..1.5:0.5,end' -o strip.png").out, "5 frames");
    const Image strip = read_png("strip.png");
    ck_assert(strip.width == 3 * WIDTH && strip.height == 2 * HEIGHT);
    for (int i = 0; i < 5; i++) {
        expect_exit(0, formatted(SMALL "--at %s -o still.png", times[i]));
        const Image still = read_png("still.png");
        ck_assert(shows_still(strip, i % 3 * WIDTH, i / 3 * HEIGHT, still));
        ck_assert_int_eq(shows_still(strip, 0, 0, still), i == 0);
    }
}
END_TEST

static size_t big_endian(const char *bytes)
{
    const uint8_t *at = (const uint8_t *)bytes;
    return (size_t)at[0] << 24 | (size_t)at[1] << 16 | (size_t)at[2] << 8 | at[3];
}

/* Makes a plain PNG of one frame, which stb_image can read since it ignores checksums. */
static Image read_frame(const char *path, int wanted, double *delay)
{
    size_t size = 0;
    const char *bytes = file_read(path, &size);
    char *plain = until_exit(malloc(size));
    char *out = (char *)memcpy(plain, bytes, SIGNATURE_SIZE) + SIGNATURE_SIZE;
    int frame = -1;
    size_t sequence = 0;
    size_t declared = 0;
    for (const char *at = bytes + SIGNATURE_SIZE; at < bytes + size;
         at += big_endian(at) + CHUNK_OVERHEAD) {
        const size_t length = big_endian(at);
        const char *data = at + 8;
        if (at[4] == 'f') {
            ck_assert_uint_eq(big_endian(data), sequence++);
        }
        if (memcmp(at + 4, "acTL", 4) == 0) {
            declared = big_endian(data);
        } else if (memcmp(at + 4, "fcTL", 4) == 0) {
            const size_t fraction = big_endian(data + 20);
            *delay = ++frame == wanted ? (double)(fraction >> 16) / (double)(fraction & UINT16_MAX)
                                       : *delay;
        } else if (at[4] == 'f' && frame == wanted) {
            for (int i = 0; i < 4; i++) {
                *out++ = (char)((length - 4) >> (24 - 8 * i));
            }
            memcpy(out, (char[]){'I', 'D', 'A', 'T'}, 4);
            out = (char *)memcpy(out + 4, data + 4, length) + length;
        } else if (at[4] == 'I' && (at[5] != 'D' || frame == wanted)) {
            out = (char *)memcpy(out, at, length + CHUNK_OVERHEAD) + length + CHUNK_OVERHEAD;
        }
    }
    ck_assert_uint_eq(declared, (size_t)frame + 1);
    return decode(plain, (size_t)(out - plain));
}

/* The overview stands still, so its frames are its stills. These are too long for one chunk. */
START_TEST(an_animation_holds_the_stills_for_their_times)
{
    static const double times[] = {0, 0.25, 1};
    static const double delays[] = {0.25, 0.75, 0.75};
    const char *render =
        RENDER "--camera overview --resolution 480x300 --set terrain.height.frequency=12 "
               "--set 'obstacles=[{\"center\":[30,12,0],\"size\":[1,1,1]}]'";
    shell_begin();
    expect_exit(0, formatted("%s --animate --at 0,0.25,1 -o film.png", render));
    for (int i = 0; i < 3; i++) {
        double delay = 0;
        const Image frame = read_frame("film.png", i, &delay);
        expect_exit(0, formatted("%s --at %g -o still.png", render, times[i]));
        ck_assert(shows_still(frame, 0, 0, read_png("still.png")));
        ck_assert_double_eq(delay, delays[i]);
    }
}
END_TEST

START_TEST(frames_that_show_the_same_step_keep_their_pace)
{
    shell_begin();
    expect_exit(0,
                SMALL "--set simulation.rate=10 --set simulation.duration=0.2 --animate "
                      "--at 0..0.4 -o film.png");
    for (int i = 0; i < 9; i++) {
        double delay = 0;
        read_frame("film.png", i, &delay);
        ck_assert_double_eq_tol(delay, 0.05, 1e-9);
    }
}
END_TEST

START_TEST(an_obstacle_that_an_event_adds_is_drawn_from_then_on)
{
    shell_begin();
#define STANDING SMALL "-q --set 'path=[]' --camera side "
#define BOX "{\"type\": \"box\", \"center\": [0, 5, 6], \"size\": [2, 3, 2]}"
#define LATER "--set 'events=[{\"time\": 1, \"set\": {\"obstacles.0\": " BOX "}}]' "
    expect_exit(0, STANDING "--at 0.5 -o bare.png");
    expect_exit(0, STANDING LATER "--at 0.5 -o before.png");
    expect_exit(0, STANDING LATER "--at 2 -o after.png");
    expect_exit(0, STANDING "--set 'obstacles=[" BOX "]' --at 2 -o always.png");
    expect_same("bare.png", "before.png");
    expect_same("always.png", "after.png");
    expect_exit(1, "cmp bare.png after.png");
}
END_TEST

START_TEST(the_usual_times_and_size)
{
    shell_begin();
    EXPECT_IN(expect_exit(0, "echo {} | tarsus render - -o a.png").out,
              "1 frame of 960 by 540 from the follow camera, at 60.00 s of 120.00");
    EXPECT_IN(expect_exit(0, "echo {} | tarsus render - --animate --resolution 2 -o a.png").out,
              "201 frames");
    EXPECT_IN(expect_exit(0, SMALL "--at 1..3 -o a.png").out, "3 frames");
}
END_TEST

START_TEST(a_time_past_the_end_shows_the_end_and_warns)
{
    shell_begin();
    EXPECT_IN(expect_exit(0, SMALL "-q --at 1e300 -o a.png").err, "the run ends at");
    ck_assert_str_eq(expect_exit(0, SMALL "-q --at end -o b.png").err, "");
    expect_same("a.png", "b.png");
}
END_TEST

START_TEST(no_byte_depends_on_threads_or_the_code_path)
{
    shell_begin();
    expect_exit(0, SMALL "--at 1..1.1 --animate --threads 3 -o a.png");
    expect_exit(0, "TARSUS_SIMD=scalar " SMALL "--at 1..1.1 --animate --threads 1 -o b.png");
    expect_same("a.png", "b.png");
}
END_TEST

static const struct {
    const char *arguments, *message;
} refusals[] = {
    {"", "render needs -o FILE, ending in .png"},
    {"-o a.gif", "not 'a.gif'"},
    {"-o a.png --camera folow", "follow"},
    {"-o a.png --at=-1", "--at takes seconds"},
    {"-o a.png --at 1,", "--at takes seconds"},
    {"-o a.png --at nan", "--at takes seconds"},
    {"-o a.png --at 3..1", "--at takes seconds"},
    {"-o a.png --at 1..3:0", "--at takes seconds"},
    {"-o a.png --at 1s", "--at takes seconds"},
    {"-o a.png --at 0..1e300", "more than 4000 times"},
    {"-o a.png --at 0..end:0.02", "past the limit"},
    {"-o a.png --resolution 9000x2", "from 2 to 8192"},
    {"-o a.png --set spider.start=[500,0]", "spider.start"},
};

START_TEST(bad_input_writes_nothing)
{
    shell_begin();
    EXPECT_IN(expect_exit(2, formatted(RENDER "%s", refusals[_i].arguments)).err,
              refusals[_i].message);
    ck_assert_str_eq(folder_listing("."), "walk.json");
}
END_TEST

START_TEST(it_never_replaces_its_scene)
{
    shell_begin();
    expect_exit(2, "cp walk.json a.png && tarsus render a.png -o a.png");
    expect_same("a.png", "walk.json");
}
END_TEST

START_TEST(delays_are_exact_and_do_not_drift)
{
    shell_begin();
    expect_exit(0, SMALL "--animate --at 0..0.4:0.016667 -o steps.png");
    expect_exit(0, SMALL "--animate --at 0..0.4:0.01234567 -o odd.png");
    double total = 0;
    for (int i = 0; i < 20; i++) {
        double delay = 0;
        read_frame("steps.png", i, &delay);
        ck_assert_double_eq(delay, 1.0 / 60);
        read_frame("odd.png", i, &delay);
        total += delay;
        ck_assert_double_eq_tol(total, (i + 1) * 0.01234567, 2e-7);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_strip_holds_the_stills_in_the_order_given);
    tcase_add_test(tests, an_animation_holds_the_stills_for_their_times);
    tcase_add_test(tests, frames_that_show_the_same_step_keep_their_pace);
    tcase_add_test(tests, an_obstacle_that_an_event_adds_is_drawn_from_then_on);
    tcase_add_test(tests, the_usual_times_and_size);
    tcase_add_test(tests, a_time_past_the_end_shows_the_end_and_warns);
    tcase_add_test(tests, no_byte_depends_on_threads_or_the_code_path);
    tcase_add_loop_test(tests, bad_input_writes_nothing, 0, COUNT_OF(refusals));
    tcase_add_test(tests, it_never_replaces_its_scene);
    tcase_add_test(tests, delays_are_exact_and_do_not_drift);
}
