#include "ui/views/screen.h"

void draw_prompt_bar(const Viewer *viewer, Writer writer)
{
    const QuestionText *question = &question_texts[viewer->question];
    if (viewer->focus == FOCUS_CONFIRM) {
        write_text(&writer, KEY_STYLE, "Overwrite? y/n");
        canvas_focus(writer.canvas, writer.x, writer.y);
        return;
    }
    write_text(&writer, KEY_STYLE, question->label);

    const Line *line = &viewer->line;
    char head[LINE_SIZE];
    text_format(head, sizeof head, "%.*s", (int)line->caret, line->text);
    const char *visible = head; /* a long line scrolls, to keep the caret in view */
    while (*visible && writer.x + text_width(writer.canvas, visible) + 2 > writer.end)
        utf8_next(&visible);
    write_text(&writer, ROLE_TEXT, visible);

    canvas_focus(writer.canvas, writer.x, writer.y);
    Cell *caret = canvas_cell(writer.canvas, writer.x, writer.y);
    write_text(&writer, ROLE_TEXT, line->text + line->caret);
    if (!*line->text)
        write_text(&writer, ROLE_MUTED, question->usual);
    if (caret)
        caret->style = ROLE_TEXT | STYLE_REVERSE;
}
