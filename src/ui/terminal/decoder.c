#include "ui/terminal/decoder.h"

#include "ui/terminal/sequence.h"

#include <math.h>
#include <string.h>

/* Long enough for a slow network, and short enough that Alt-[ does not swallow the next key. */
#define SEQUENCE_PATIENCE 0.5
#define PASTE_PATIENCE 3.0

enum { BELL = 7, ESC = 27, DEL = 127 };

/* Each take_ function returns whether it used the byte. One that it leaves is read again, in the
 * new state. */

static void begin(Decoder *decoder, Decoding state)
{
    decoder->state = state;
    decoder->length = decoder->matched = 0;
    decoder->held[0] = '\0';
}

static void hold(Decoder *decoder, unsigned char byte)
{
    if (decoder->length + 1 < DECODER_SIZE) {
        decoder->held[decoder->length++] = (char)byte;
        decoder->held[decoder->length] = '\0';
    }
}

static Key finish(Decoder *decoder, Key key)
{
    if (decoder->doubled && key.code >= PRESS_LEFT && key.code <= PRESS_DELETE)
        key.code |= PRESS_ALT;
    decoder->state = DECODING_NOTHING;
    decoder->doubled = false;
    return key;
}

static Key finish_text(Decoder *decoder, int code)
{
    return finish(decoder, (Key){.code = code, .text = decoder->held, .length = decoder->length});
}

static int plain_code(unsigned char byte)
{
    return byte == '\r' ? PRESS_ENTER : byte == '\b' ? PRESS_BACKSPACE : byte;
}

static bool take_first(Decoder *decoder, unsigned char byte, Key *key)
{
    if (byte == ESC) {
        begin(decoder, DECODING_ESCAPE);
    } else if (byte <= DEL) {
        *key = (Key){.code = plain_code(byte)};
    } else {
        begin(decoder, DECODING_CHARACTER);
        hold(decoder, byte);
        if (byte < 0xC2 || byte > 0xF4)
            *key = finish_text(decoder, PRESS_CHARACTER);
    }
    return true;
}

/* Bytes that are no UTF-8 pass as a character too: they are one in an 8-bit locale. */
static bool take_character(Decoder *decoder, unsigned char byte, Key *key)
{
    const unsigned char lead = (unsigned char)decoder->held[0];
    const size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    const bool continues = (byte & 0xC0) == 0x80;
    if (continues)
        hold(decoder, byte);
    if (!continues || decoder->length == length)
        *key = finish_text(decoder, PRESS_CHARACTER);
    return continues;
}

/* Of two Esc, the first. The second is then given as a key too, unless a sequence follows. */
static Key first_of_two_escapes(Decoder *decoder)
{
    decoder->doubled = false;
    hold(decoder, ESC);
    return (Key){.code = PRESS_ESCAPE};
}

static bool take_after_escape(Decoder *decoder, unsigned char byte, Key *key)
{
    const bool in_a_run = decoder->length > 0;
    if (byte == '[' || byte == 'O') {
        begin(decoder, byte == '[' ? DECODING_CSI : DECODING_SS3);
    } else if (decoder->doubled) {
        *key = first_of_two_escapes(decoder);
        return false;
    } else if (byte == ESC) {
        decoder->doubled = true;
    } else if (byte && strchr("]P_^X", byte)) {
        begin(decoder, DECODING_STRING);
    } else if (in_a_run || byte > DEL) {
        *key = finish(decoder, (Key){.code = in_a_run ? PRESS_ESCAPE : PRESS_NOTHING});
        return false;
    } else if (byte == '\t') { /* the Linux console's Shift-Tab */
        *key = finish(decoder, (Key){.code = PRESS_SHIFT_TAB});
    } else { /* ESC \ ends a string */
        const bool is_key = byte != '\\' && byte != '\0';
        *key = finish(decoder, (Key){.code = is_key ? PRESS_ALT | plain_code(byte) : 0});
    }
    return true;
}

static void end_csi(Decoder *decoder, char final, Key *key)
{
    if (decoder->length == 0 && (final == 'M' || final == '['))
        begin(decoder, final == 'M' ? DECODING_X10_MOUSE : DECODING_CONSOLE_KEY);
    else if (final == '~' && strcmp(decoder->held, "200") == 0)
        begin(decoder, DECODING_PASTE);
    else
        *key = finish(decoder, sequence_csi(decoder->held, final));
}

static bool take_in_sequence(Decoder *decoder, unsigned char byte, Key *key)
{
    if (byte < ' ' || byte >= DEL) { /* it was cut short */
        *key = finish(decoder, (Key){.code = PRESS_NOTHING});
        return false;
    }
    /* rxvt ends a shifted key with "$", which elsewhere comes before the final byte. */
    const bool final =
        byte >= '@' || (byte == '$' && strspn(decoder->held, DIGITS) == decoder->length);
    if (decoder->state == DECODING_CONSOLE_KEY)
        *key = finish(decoder, (Key){.code = PRESS_NOTHING});
    else if (!final)
        hold(decoder, byte);
    else if (decoder->state == DECODING_SS3)
        *key = finish(decoder, sequence_ss3(decoder->held, (char)byte));
    else
        end_csi(decoder, (char)byte, key);
    return true;
}

static bool take_in_mouse_report(Decoder *decoder, unsigned char byte, Key *key)
{
    if (byte == ESC) {
        *key = finish(decoder, (Key){.code = PRESS_NOTHING});
        return false;
    }
    hold(decoder, byte);
    if (decoder->length == 3)
        *key = finish(decoder, sequence_x10_mouse(decoder->held));
    return true;
}

static bool take_in_string(Decoder *decoder, unsigned char byte, Key *key)
{
    if (decoder->matched) { /* after an Esc, which ends the string whatever follows */
        begin(decoder, DECODING_ESCAPE);
        return false;
    }
    decoder->matched = byte == ESC;
    if (byte == BELL)
        *key = finish(decoder, (Key){.code = PRESS_NOTHING});
    return true;
}

static bool take_in_paste(Decoder *decoder, unsigned char byte, Key *key)
{
    static const char end[] = "\033[201~";
    if (byte == (unsigned char)end[decoder->matched]) {
        if (++decoder->matched == strlen(end))
            *key = finish_text(decoder, PRESS_PASTE);
        return true;
    }
    if (decoder->matched == 0) {
        hold(decoder, byte);
        return true;
    }
    for (size_t i = 0; i < decoder->matched; i++)
        hold(decoder, (unsigned char)end[i]);
    decoder->matched = 0;
    return false;
}

static bool take(Decoder *decoder, unsigned char byte, Key *key)
{
    switch (decoder->state) {
    case DECODING_NOTHING: return take_first(decoder, byte, key);
    case DECODING_CHARACTER: return take_character(decoder, byte, key);
    case DECODING_ESCAPE: return take_after_escape(decoder, byte, key);
    case DECODING_X10_MOUSE: return take_in_mouse_report(decoder, byte, key);
    case DECODING_STRING: return take_in_string(decoder, byte, key);
    case DECODING_PASTE: return take_in_paste(decoder, byte, key);
    default: return take_in_sequence(decoder, byte, key);
    }
}

size_t decoder_read(Decoder *decoder, const char *bytes, size_t count, Key *key)
{
    size_t used = 0;
    *key = (Key){.code = PRESS_NOTHING};
    while (used < count && key->code == PRESS_NOTHING)
        used += take(decoder, (unsigned char)bytes[used], key);
    return used;
}

double decoder_patience(const Decoder *decoder, double escape_delay)
{
    switch (decoder->state) {
    case DECODING_NOTHING: return INFINITY;
    case DECODING_ESCAPE: return escape_delay;
    case DECODING_PASTE: return fmax(escape_delay, PASTE_PATIENCE);
    default: return fmax(escape_delay, SEQUENCE_PATIENCE);
    }
}

Key decoder_give_up(Decoder *decoder)
{
    switch (decoder->state) {
    case DECODING_ESCAPE:
        return decoder->doubled ? first_of_two_escapes(decoder)
                                : finish(decoder, (Key){.code = PRESS_ESCAPE});
    case DECODING_CHARACTER: return finish_text(decoder, PRESS_CHARACTER);
    case DECODING_PASTE: return finish_text(decoder, PRESS_PASTE);
    default: return finish(decoder, (Key){.code = PRESS_NOTHING});
    }
}
