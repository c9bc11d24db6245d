/* Waits for a terminal's bytes, and feeds them to the decoder. */
#pragma once

#include "ui/terminal/decoder.h"

typedef struct {
    int descriptor;
    int signal_pipe;
    double escape_delay;  /* in seconds */
    double last_progress; /* the time at which decoder.progress last changed */
    int empty_reads;      /* reads in a row that gave nothing, despite select() */
    size_t next;          /* bytes from here to `count` are not decoded yet */
    size_t count;
    char bytes[1024];
    Decoder decoder;
} Input;

/* Reads on the descriptor must return at once. A byte on the signal pipe ends a wait; the pipe may
 * be -1. The variable ESCDELAY gives the milliseconds after which a lone Esc is the key Esc. */
bool input_init(Input *input, int descriptor, int signal_pipe, Error *error);

/* Waits for at most `seconds`, which may be infinite, and may give PRESS_NOTHING sooner. False if
 * the terminal is lost. */
bool input_wait(Input *input, double seconds, Key *key);
