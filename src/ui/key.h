/* Keys and mouse events, whether they come from a terminal or from --keys. */
#pragma once

#include "base/error.h"

/* Below 256 a code is a byte of typed text, or a control character. */
enum {
    PRESS_TAB = '\t',
    PRESS_ENTER = '\n',
    PRESS_ESCAPE = 27,
    PRESS_BACKSPACE = 127,
    PRESS_LEFT = 256,
    PRESS_RIGHT,
    PRESS_UP,
    PRESS_DOWN,
    PRESS_HOME,
    PRESS_END,
    PRESS_DELETE,
    PRESS_SHIFT_TAB,
    PRESS_CLICK, /* from here on, events have a position */
    PRESS_WHEEL_UP,
    PRESS_WHEEL_DOWN,
};

#define PRESS_CONTROL(letter) ((letter)&0x1F)

typedef struct {
    int code;
    int x; /* from 0 */
    int y;
} Key;

/* Reads the key at *next, in a script such as "go<Tab><Click:40,12>", and moves past it. */
bool key_parse(const char *script, const char **next, Key *key, Error *error);

/* Whether a whole script can be read. */
bool key_script_check(const char *script, Error *error);
