/*
 * The words that options such as --style and --camera accept, for their parsers and for shell
 * completion. Each function returns the word at `index`, or NULL just past the last.
 */
#ifndef CLI_OPTION_WORDS_H
#define CLI_OPTION_WORDS_H

const char *output_word(int index);
const char *style_word(int index);
const char *projection_word(int is_cube);
const char *camera_word(int index);
const char *noise_word(int index);
const char *dims_word(int index);

#endif
