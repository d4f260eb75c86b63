/* The walker's fixed time step. A simulation's steps only sample it, whatever their rate. */
#ifndef TICK_H
#define TICK_H

#define TICKS_PER_SECOND 60
#define TICK (1.0 / TICKS_PER_SECOND) /* Seconds. */

#endif
