/* Keys and mouse events, whether they come from a terminal or from --keys. */
#pragma once

#include "base/error.h"

/* Below 128 a code is an ASCII character. */
enum {
    PRESS_NOTHING,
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
    PRESS_CHARACTER, /* beyond ASCII; this and a paste have a text */
    PRESS_PASTE,
    PRESS_CLICK, /* these four have a position */
    PRESS_DRAG,
    PRESS_WHEEL_UP,
    PRESS_WHEEL_DOWN,
    PRESS_ALT = 512, /* combines with the code of a key */
};

#define PRESS_CONTROL(letter) ((letter)&0x1F)

typedef struct {
    int code;
    int x; /* from 0 */
    int y;
    const char *text; /* not terminated */
    size_t length;
} Key;

static inline bool key_has_position(Key key)
{
    return key.code >= PRESS_CLICK && key.code <= PRESS_WHEEL_DOWN;
}

/* Reads the key at *next, in a script such as "go<Tab><Click:40,12>", and moves past it. */
bool key_parse(const char *script, const char **next, Key *key, Error *error);

/* Whether a whole script can be read. */
bool key_script_check(const char *script, Error *error);
