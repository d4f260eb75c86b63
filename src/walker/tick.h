/*
 * The walker's clock. Every time and speed inside the walker is in its own seconds, each of which
 * lasts `tempo` real ones, so that a small creature does in miniature what a large one does. It
 * advances in fixed ticks, and a simulation's steps only sample those, whatever their rate.
 */
#ifndef TICK_H
#define TICK_H

#define TICKS_PER_SECOND 60
#define TICK (1.0 / TICKS_PER_SECOND) /* Seconds. */

#endif
