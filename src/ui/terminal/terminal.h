/* The terminal. This is the only module that uses curses. */
#pragma once

#include "plot/canvas.h"
#include "ui/key.h"

typedef struct Terminal Terminal;

/* Takes over the terminal. Without one, it gives NULL and points to the headless modes. */
Terminal *terminal_open(Error *error);

/* Restores every mode. */
void terminal_close(Terminal *terminal);

/* 0 for none, also under NO_COLOR. */
int terminal_colours(const Terminal *terminal);

/* Gives the canvas the size of the window. */
bool terminal_fit(Canvas *canvas, Error *error);

/* Sends the cells that differ from the last call. */
void terminal_show(Terminal *terminal, const Canvas *canvas, const Inks *inks);

typedef enum {
    EVENT_NONE,
    EVENT_KEY,
    EVENT_REPAINT, /* after a resize or a suspension */
    EVENT_LOST,
} EventKind;

/* Waits for at most `seconds`, which may be infinite. It also returns on a fatal signal. The text
 * of a key lasts until the next call. */
EventKind terminal_wait(Terminal *terminal, double seconds, Key *key);
