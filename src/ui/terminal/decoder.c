#include "ui/terminal/decoder.h"

#include "ui/terminal/sequence.h"

#include <math.h>
#include <string.h>

/* The seconds to wait for the rest of a sequence. The wait is short if the user may have typed its
 * start, as with Alt-[, since it holds up the next keys. It is long if only a terminal sends such a
 * start, since the link may stall. */
#define SHORT_PATIENCE 0.5
#define LONG_PATIENCE 3.0

/* The share of the escape delay in which a character counts as a key with Alt. It is small, so that
 * Esc and another key can be typed in quick succession. */
#define ALT_SHARE 0.25

enum { BELL = 7, ESC = 27, DEL = 127 };

static void begin(Decoder *decoder, Decoding state)
{
    decoder->state = state;
    decoder->progress++;
    decoder->length = decoder->matched = 0;
    decoder->held[0] = '\0';
    decoder->alt_expired = false;
}

static void hold(Decoder *decoder, unsigned char byte)
{
    if (decoder->length + 1 < DECODER_SIZE) {
        decoder->held[decoder->length++] = (char)byte;
        decoder->held[decoder->length] = '\0';
    }
}

/* Ends the sequence, and gives its key as the Esc bytes before it have modified it. */
static Key finish(Decoder *decoder, Key key)
{
    if (decoder->doubled && key.code >= PRESS_LEFT && key.code <= PRESS_DELETE)
        key.code |= PRESS_ALT;
    if (decoder->escape_reported)
        key = (Key){.code = PRESS_NOTHING};
    decoder->state = DECODING_NOTHING;
    decoder->doubled = decoder->escape_reported = false;
    return key;
}

static Key finish_text(Decoder *decoder, int code)
{
    return finish(decoder, (Key){.code = code, .text = decoder->held, .length = decoder->length});
}

static bool is_among(unsigned char byte, const char *set)
{
    return byte && strchr(set, byte);
}

static int plain_code(unsigned char byte)
{
    return byte == '\r' ? PRESS_ENTER : byte == '\b' ? PRESS_BACKSPACE : byte;
}

/* There is a take_ function for each state. It sets the key if the byte completes one, and returns
 * whether it has used the byte. A byte that it leaves is read again, in the new state. */

static bool take_first(Decoder *decoder, unsigned char byte, Key *key)
{
    if (byte == ESC) {
        begin(decoder, DECODING_ESCAPE);
    } else if (byte <= DEL) {
        *key = (Key){.code = plain_code(byte)};
    } else {
        begin(decoder, DECODING_CHARACTER);
        hold(decoder, byte);
        if (byte < 0xC2 || byte > 0xF4) /* no UTF-8 character begins with it */
            *key = finish_text(decoder, PRESS_CHARACTER);
    }
    return true;
}

/* Bytes that are not valid UTF-8 are reported as a character too, for the sake of 8-bit locales. */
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

/* Reports the first of two Esc as a key. The second is left waiting: it becomes a key too, unless a
 * sequence follows it. */
static Key first_of_two_escapes(Decoder *decoder)
{
    decoder->doubled = false;
    decoder->alt_expired = true;
    return (Key){.code = PRESS_ESCAPE};
}

static bool take_after_escape(Decoder *decoder, unsigned char byte, Key *key)
{
    if (byte == '[' || byte == 'O') {
        begin(decoder, byte == '[' ? DECODING_CSI : DECODING_SS3);
    } else if (decoder->doubled) {
        *key = first_of_two_escapes(decoder);
        return false;
    } else if (byte == ESC) {
        decoder->doubled = true;
        decoder->progress++;
    } else if (is_among(byte, "]P_")) {
        begin(decoder, DECODING_STRING);
        hold(decoder, byte);
    } else if (decoder->alt_expired || byte > DEL) {
        *key = finish(decoder, (Key){.code = decoder->alt_expired ? PRESS_ESCAPE : PRESS_NOTHING});
        return false;
    } else if (byte == '\t') { /* the Linux console's Shift-Tab */
        *key = finish(decoder, (Key){.code = PRESS_SHIFT_TAB});
    } else {
        const bool is_key = byte != '\\' && byte != '\0'; /* Esc \ only ends a string */
        *key = finish(decoder, (Key){.code = is_key ? PRESS_ALT | plain_code(byte) : 0});
    }
    return true;
}

/* Ends a CSI sequence, unless it only begins an X10 mouse report, a console key or a paste. */
static void end_csi(Decoder *decoder, unsigned char final, Key *key)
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
    if (byte < ' ' || byte >= DEL) { /* no sequence holds it, so this one was cut short */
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
        *key = finish(decoder, sequence_ss3(decoder->held, byte));
    else
        end_csi(decoder, byte, key);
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

/* A string holds its introducer first. If nothing has followed that, the user has typed Alt with
 * ], P or _. */
static Key end_string(Decoder *decoder)
{
    return finish(decoder, (Key){.code = decoder->length == 1 ? PRESS_ALT | decoder->held[0] : 0});
}

/* Whether a terminal's reply may have this byte just after that introducer. */
static bool opens_reply(char introducer, unsigned char byte)
{
    switch (introducer) {
    case ']': return is_among(byte, DIGITS "lL");
    case 'P': return is_among(byte, DIGITS ">!=");
    default: return byte == 'G';
    }
}

/* The text of a reply is of no use here, and is skipped up to its end: a bell, or Esc \. */
static bool take_in_string(Decoder *decoder, unsigned char byte, Key *key)
{
    if (decoder->length == 1 && !opens_reply(decoder->held[0], byte)) {
        *key = end_string(decoder);
        return false;
    }
    hold(decoder, byte);
    if (decoder->matched) { /* the last byte was an Esc, which ends the string in any case */
        begin(decoder, DECODING_ESCAPE);
        return false;
    }
    decoder->matched = byte == ESC;
    if (byte == BELL)
        *key = finish(decoder, (Key){.code = PRESS_NOTHING});
    return true;
}

/* Bytes that look like the start of the end mark are kept back. If the mark breaks off, they turn
 * out to be pasted text. */
static bool take_in_paste(Decoder *decoder, unsigned char byte, Key *key)
{
    static const char end[] = "\033[201~";
    decoder->progress++;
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

/* Removes one held byte, once the held bytes prove not to be the late tail of a sequence. If the
 * Esc was reported before they came, the user typed them, so the first is given as a key. */
static Key release_late(Decoder *decoder)
{
    const Key key = {.code = decoder->escape_reported ? decoder->held[0] : PRESS_NOTHING};
    if (decoder->length > 1) {
        decoder->held[--decoder->length] = '\0';
    } else {
        decoder->state = DECODING_NOTHING;
        decoder->escape_reported = false;
    }
    return key;
}

/* Tells a late tail from typed keys. The decoder holds nothing, "O", "[" or "[[". It is a tail if
 * the next byte is one that a key's or the mouse's sequence would have there. */
static bool take_late(Decoder *decoder, unsigned char byte, Key *key)
{
    const bool nothing = decoder->length == 0;
    const bool csi = strcmp(decoder->held, "[") == 0;
    const bool ss3 = strcmp(decoder->held, "O") == 0;
    const bool console = strcmp(decoder->held, "[[") == 0;
    if ((nothing && is_among(byte, "[O")) || (csi && byte == '[')) {
        hold(decoder, byte);
        decoder->progress++;
        return true;
    }
    if (csi && is_among(byte, DIGITS "<ABCDEFGHIMOPQSZabcd"))
        begin(decoder, DECODING_CSI);
    else if (ss3 && is_among(byte, DIGITS "ABCDEFHMPQRSabcd"))
        begin(decoder, DECODING_SS3);
    else if (console && is_among(byte, "ABCDE"))
        begin(decoder, DECODING_CONSOLE_KEY);
    else
        *key = release_late(decoder);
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
    case DECODING_LATE: return take_late(decoder, byte, key);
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

/* Whether just Esc [ or Esc O has come, which the user may have typed with Alt. */
static bool is_bare_introducer(const Decoder *decoder)
{
    return (decoder->state == DECODING_CSI || decoder->state == DECODING_SS3) &&
           decoder->length == 0;
}

double decoder_patience(const Decoder *decoder, double escape_delay)
{
    const Decoding state = decoder->state;
    if (state == DECODING_NOTHING || (state == DECODING_LATE && decoder->length == 0))
        return INFINITY;
    if (state == DECODING_ESCAPE)
        return decoder->alt_expired || decoder->doubled ? escape_delay : ALT_SHARE * escape_delay;
    const bool maybe_typed = is_bare_introducer(decoder) || state == DECODING_CHARACTER ||
                             state == DECODING_STRING ||
                             (state == DECODING_LATE && decoder->escape_reported);
    return fmax(escape_delay, maybe_typed ? SHORT_PATIENCE : LONG_PATIENCE);
}

Key decoder_give_up(Decoder *decoder)
{
    if (is_bare_introducer(decoder)) {
        const unsigned char introducer = decoder->state == DECODING_CSI ? '[' : 'O';
        begin(decoder, DECODING_LATE);
        hold(decoder, introducer);
        decoder->doubled = false;
        return (Key){.code = PRESS_NOTHING};
    }
    switch (decoder->state) {
    case DECODING_ESCAPE:
        if (decoder->doubled)
            return first_of_two_escapes(decoder);
        if (!decoder->alt_expired) {
            decoder->alt_expired = true;
            return (Key){.code = PRESS_NOTHING};
        }
        begin(decoder, DECODING_LATE);
        decoder->escape_reported = true;
        return (Key){.code = PRESS_ESCAPE};
    case DECODING_LATE: return release_late(decoder);
    case DECODING_STRING: return end_string(decoder);
    case DECODING_CHARACTER: return finish_text(decoder, PRESS_CHARACTER);
    case DECODING_PASTE: return finish_text(decoder, PRESS_PASTE);
    default: return finish(decoder, (Key){.code = PRESS_NOTHING});
    }
}
