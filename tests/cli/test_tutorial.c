/*
 * Follows docs/tutorial.md as its reader does, so that the page cannot drift from the program.
 *
 * A `jsonc` block is saved under the name in its first line's comment. In a `console` block, each
 * command after a "$ " must print exactly the lines below it. It must also succeed, unless the page
 * goes on to show its status with `echo $?`.
 */
#include "base/text.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stdlib.h>

#define FENCE "\n```"
#define PROMPT "$ "
#define SHOW_STATUS PROMPT "echo $?\n"

static const char *text_between(const char *start, const char *end)
{
    return formatted("%.*s", (int)(end - start), start);
}

static const char *next_line(const char *text)
{
    const char *end = strchr(text, '\n');
    ck_assert_msg(end != NULL, "the tutorial breaks off at \"%s\"", text);
    return end + 1;
}

/* The line after the command, which goes on for as long as its lines end in a backslash. */
static const char *end_of_command(const char *command)
{
    const char *line = next_line(command);
    while (starts_with(line - 2, "\\\n")) {
        line = next_line(line);
    }
    return line;
}

static const char *next_prompt(const char *line)
{
    while (*line != '\0' && !starts_with(line, PROMPT)) {
        line = next_line(line);
    }
    return line;
}

/* Runs the command at `prompt`, and returns the next prompt or the end of the block. */
static const char *follow_command(const char *prompt)
{
    ck_assert_msg(starts_with(prompt, PROMPT), "no command before \"%.200s\"", prompt);
    const char *output = end_of_command(prompt);
    const char *command = text_between(prompt + strlen(PROMPT), output - 1);
    const char *next = next_prompt(output);
    const char *shown = text_between(output, next);

    int status = 0;
    if (starts_with(next, SHOW_STATUS)) {
        status = (int)strtol(next_line(next), NULL, 10);
        next = next_prompt(next_line(next));
    }
    const char *printed = expect_exit(status, formatted("%s 2>&1", command)).out;
    ck_assert_msg(strcmp(printed, shown) == 0, "%s\nprints this, and not what the page shows:\n%s",
                  command, printed);
    return next;
}

static void follow_session(const char *block)
{
    while (*block != '\0') {
        block = follow_command(block);
    }
}

static void save_scene(const char *block)
{
    ck_assert_msg(starts_with(block, "// "), "no file name in \"%.200s\"", block);
    file_write(text_between(block + strlen("// "), next_line(block) - 1), block);
}

static void follow_page(const char *page)
{
    for (const char *fence = strstr(page, FENCE); fence != NULL;) {
        const char *language = fence + strlen(FENCE);
        const char *closing = strstr(language, FENCE);
        ck_assert_msg(closing != NULL, "a block is not closed: \"%.200s\"", language);
        const char *block = text_between(next_line(language), closing + 1);
        if (starts_with(language, "console\n")) {
            follow_session(block);
        } else if (starts_with(language, "jsonc\n")) {
            save_scene(block);
        } else {
            /* Only the build, which comes before the first step, is not followed. */
            ck_assert_msg(fence < strstr(page, "\n## "), "nothing runs \"%.200s\"", block);
        }
        fence = strstr(closing + strlen(FENCE), FENCE);
    }
}

START_TEST(the_tutorial_goes_as_it_says)
{
    shell_begin();
    follow_page(file_read(formatted("%s/docs/tutorial.md", project_root()), NULL));

    /* What the page says of the files, beyond the output that it quotes. */
    ck_assert_str_eq(folder_listing("."),
                     "baselines blocked.png course.json hills.json out "
                     "scout.json stride.png sweep walk.json walks.xml");
    ck_assert_str_eq(folder_listing("baselines"), "scout.baseline.json");
    ck_assert(starts_with(file_read("blocked.png", NULL), "\x89PNG"));
    ck_assert(starts_with(file_read("stride.png", NULL), "\x89PNG"));
    EXPECT_IN(file_read("out/scout/report.html", NULL), "footfall");
    EXPECT_IN(file_read("sweep/report.html", NULL), "By spider.step_gap");
    EXPECT_IN(file_read("walks.xml", NULL), "failures=\"0\"");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_tutorial_goes_as_it_says);
}
