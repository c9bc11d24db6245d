/* The data term by term on the cylinder: one term's five fields from I- to I+, the table of all
 * terms, and what they mean on null infinity. */
#include "analysis/cylinder_text.h"
#include "base/array.h"
#include "plot/stack.h"
#include "ui/views/notation.h"
#include "ui/views/panels.h"
#include "ui/views/views.h"

#include <string.h>

enum { TABLE_COLUMNS = 42, LEAST_PLOT_COLUMNS = 30, GRID_WIDTH = 112, GRID_HEIGHT = 24 };
enum { NUMBER_COLUMNS = 10, VERDICT_COLUMNS = 9, END_ROWS = 4 };

/* The scale of a field that is infinite at an end of the cylinder covers it up to this |s|. */
#define TAME 0.9

static const Range whole_cylinder = {-1, 1, false};

static bool is_infinite(const TermProfile *profile, End end, int field)
{
    return profile->ends[end].finite[field] == VERDICT_NO;
}

static Range scale_of(const Viewer *viewer, const TermProfile *profile, int field)
{
    const Range within = {is_infinite(profile, END_PAST, field) ? -TAME : -1,
                          is_infinite(profile, END_FUTURE, field) ? TAME : 1, false};
    Extent extent = {0};
    extent_add_curve(&extent, profile->s, profile->values[field], PROFILE_POINTS, within);
    return range_around(extent, viewer->log_axis);
}

/* The names of the cylinder's ends take the place of the numbers at the ends of the axis. */
static void name_ends(const Plot *plot)
{
    const Rect area = plot->area;
    Writer labels = {plot->canvas, area.x - 1, plot->label_row, area.x + area.width + 1};
    write_text(&labels, INFINITY_STYLE, "I⁻");
    write_at_end(&labels, INFINITY_STYLE, "I⁺");
}

static void draw_field(const Viewer *viewer, const TermProfile *profile, Plot *plot, int field)
{
    const double *values = profile->values[field];
    write_format(&plot->title, series_pen(field).style | STYLE_BOLD, "F%d ", field);
    write_format(&plot->title, ROLE_MUTED, "of %s", field_labels(viewer)[field]);
    name_ends(plot);
    plot_curve(plot, series_pen(field), profile->s, values, PROFILE_POINTS);
    if (fabs(viewer->player.t) <= 1)
        plot_guide(plot, viewer->player.t, ROLE_ACCENT);
    for (End end = 0; end < END_COUNT; end++) {
        if (!is_infinite(profile, end, field))
            continue;
        const bool past = end == END_PAST;
        const double *last = past ? values : values + PROFILE_POINTS - 1;
        const bool up = viewer->log_axis || *last > last[past ? 1 : -1];
        const Rect area = plot->area;
        Writer corner = {plot->canvas, area.x + 3, up ? area.y : area.y + area.height - 1,
                         area.x + area.width - 3};
        const char *text = up ? "∞" : "-∞";
        if (past)
            write_text(&corner, ROLE_WARNING | STYLE_BOLD, text);
        else
            write_at_end(&corner, ROLE_WARNING | STYLE_BOLD, text);
    }
}

static void paint_strips(const Viewer *viewer, const TermProfile *profile, Canvas *canvas,
                         Rect area)
{
    Strip strips[FIELDS];
    int count = 0;
    for (int k = 0; k < FIELDS; k++)
        if (!viewer->hidden[k])
            strips[count++] = (Strip){.series = k, .y = scale_of(viewer, profile, k), .weight = 1};
    /* With too few rows, the last fields stay, since they are the first to be singular. */
    const int first = count - clamp_int(stack_capacity(area.height), 1, count);
    stack_open(canvas, area, whole_cylinder, "s", strips + first, count - first);
    for (int i = first; i < count; i++)
        draw_field(viewer, profile, &strips[i].plot, strips[i].series);
}

static void paint_tiles(const Viewer *viewer, const TermProfile *profile, Canvas *canvas, Rect area)
{
    for (int k = 0; k < FIELDS; k++) {
        if (viewer->hidden[k])
            continue;
        const Pane pane = pane_open(canvas, rect_tile(area, 3, 2, k));
        Plot plot = plot_open(&pane, (Axes){whole_cylinder, scale_of(viewer, profile, k), "s"});
        draw_field(viewer, profile, &plot, k);
    }
}

/* Takes a cell off the end of a row, and writes in it against the right if the text fits. */
static void write_cell(Writer *writer, int columns, Style style, const char *text)
{
    Writer cell = *writer;
    cell.x = writer->end -= columns;
    if (!write_at_end(&cell, style, text))
        write_text(&cell, style, text);
}

/* A number with as many digits as a column holds. */
static NumberText cell_number(double value, double error)
{
    int digits = 5;
    while (digits > 1 && strlen(cylinder_number(value, error, digits).text) >= NUMBER_COLUMNS)
        digits--;
    return cylinder_number(value, error, digits);
}

static const char *regularity(const Verdict regular[END_COUNT])
{
    const Verdict past = regular[END_PAST];
    const Verdict future = regular[END_FUTURE];
    if (past == VERDICT_YES && future != VERDICT_UNKNOWN)
        return future == VERDICT_YES ? "regular" : "sing. I⁺";
    if (past == VERDICT_NO && future == VERDICT_YES)
        return "sing. I⁻";
    return past == VERDICT_NO || future == VERDICT_NO ? "singular" : "?";
}

/* In a singular term, the coefficient that is to blame stands out. */
static void write_term(const TermList *list, int index, Writer row)
{
    const Cylinder *cylinder = term_list_cylinder(list);
    const CylinderTerm *term = &cylinder->terms[index];
    const Verdict *regular = list->regular[index];
    const bool singular = term_list_is_singular(list, index);
    const Style emphasis = index == list->chosen ? STYLE_BOLD : 0;
    write_cell(&row, VERDICT_COLUMNS, (singular ? ROLE_WARNING : ROLE_MUTED) | emphasis,
               regularity(regular));
    for (FreeFunction which = FREE_COUNT; which-- > 0;) {
        const double value = which == FREE_PHI2 ? term->even : term->odd;
        const bool blamed =
            singular && value != 0 &&
            (!cylinder_term_is_whole(term) ||
             cylinder_singular_function(cylinder->mode.l, (int)term->power) == which);
        write_cell(&row, NUMBER_COLUMNS, (blamed ? ROLE_WARNING : ROLE_TEXT) | emphasis,
                   cell_number(value, term->error).text);
    }
    const Advice power =
        advice_format("r^%s%s", number_brief(term->power, 4).text, term->logs != 0 ? " ln" : "");
    write_format(&row, (emphasis ? ROLE_ACCENT : ROLE_TEXT) | emphasis, "%s%s",
                 emphasis ? "▶" : " ", notation_for(row.canvas, power.text).text);
}

static void write_heading(Writer row)
{
    row.end -= VERDICT_COLUMNS;
    write_cell(&row, NUMBER_COLUMNS, ROLE_MUTED, notation_for(row.canvas, "odd/mu^3").text);
    write_cell(&row, NUMBER_COLUMNS, ROLE_MUTED, notation_for(row.canvas, "phi2/mu^3").text);
    write_text(&row, ROLE_MUTED, " term");
}

static void write_pair(Writer row, const char *name, double past, double future)
{
    write_cell(&row, NUMBER_COLUMNS, ROLE_TEXT, isnan(future) ? "-" : cell_number(future, 0).text);
    write_cell(&row, NUMBER_COLUMNS, ROLE_TEXT, isnan(past) ? "-" : cell_number(past, 0).text);
    write_text(&row, ROLE_MUTED, name);
}

static void write_ends(const Cylinder *cylinder, Placement place, Canvas *canvas, Rect rect)
{
    const CylinderEnd *past = &cylinder->ends[END_PAST];
    const CylinderEnd *future = &cylinder->ends[END_FUTURE];
    rect_take_top(&rect, 1);
    Writer heading = writer_in(canvas, rect_take_top(&rect, 1));
    write_cell(&heading, NUMBER_COLUMNS, INFINITY_STYLE, "I⁺");
    write_cell(&heading, NUMBER_COLUMNS, INFINITY_STYLE, "I⁻");
    write_pair(writer_in(canvas, rect_take_top(&rect, 1)), " charge", past->charge, future->charge);
    if (cylinder->mode.l == 2)
        write_pair(writer_in(canvas, rect), " Newman-Penrose",
                   user_value(place, 3, past->newman_penrose),
                   user_value(place, 3, future->newman_penrose));
}

static void paint_table(const TermList *list, DrawContext context, Rect rect)
{
    const Cylinder *cylinder = term_list_cylinder(list);
    const int end_rows = rect.height >= 3 * END_ROWS ? END_ROWS : 0;
    write_heading(writer_in(context.canvas, rect_take_top(&rect, 1)));
    const bool endless = cylinder->count + end_rows > rect.height || isfinite(cylinder->truncation);
    const int rows = clamp_int(rect.height - end_rows - endless, 1, cylinder->count);
    const int first = clamp_int(list->chosen - rows / 2, 0, cylinder->count - rows);
    context.layout->targets.terms = (Rect){rect.x, rect.y, rect.width, rows};
    context.layout->targets.first_term = first;
    for (int i = first; i < first + rows; i++)
        write_term(list, i, writer_in(context.canvas, rect_take_top(&rect, 1)));
    if (endless && (first + rows < cylinder->count || isfinite(cylinder->truncation)))
        write_paragraph(context.canvas, rect_take_top(&rect, 1), ROLE_MUTED, "  …");
    if (end_rows > 0)
        write_ends(cylinder, solution_data(list->solution)->place, context.canvas,
                   rect_take_top(&rect, end_rows));
}

/* Names the chosen term, and says what the plots show of it. */
static void write_title(const TermList *list, Pane *pane)
{
    const Canvas *canvas = pane->canvas;
    const CylinderTerm *term = &term_list_cylinder(list)->terms[list->chosen];
    const Advice power = notation_for(canvas, cylinder_power_text(term).text);
    write_format(&pane->title, ROLE_TEXT | STYLE_BOLD, "The %s %s",
                 list->chosen == 0 ? "leading term" : "term", power.text);
    write_if_fits(&pane->title, ROLE_MUTED, " along the cylinder");
    write_format(&pane->footer, ROLE_MUTED, "φk = %s %.60s Fk(s)%s, s = μ t",
                 canvas->look.unicode ? "μ³" : "mu^3", power.text, term->logs != 0 ? " + …" : "");
}

/* Says whether the field is smooth, on rows that it takes off the bottom of the area. */
static void write_verdict(const Cylinder *cylinder, Canvas *canvas, Rect *area)
{
    const Advice verdict = notation_for(canvas, cylinder_verdict_text(cylinder).text);
    const bool singular = cylinder_is_smooth(cylinder, END_PAST) == VERDICT_NO ||
                          cylinder_is_smooth(cylinder, END_FUTURE) == VERDICT_NO;
    write_at_foot(canvas, area, area->height / 3,
                  (singular ? ROLE_WARNING : ROLE_TEXT) | STYLE_BOLD, verdict.text);
}

/* Says why the cylinder has no terms. */
static Advice absence_text(const Cylinder *cylinder)
{
    if (cylinder->truncation >= SERIES_FLAT)
        return (Advice){"At the cylinder, r = 0, these data vanish faster than every power of r.\n"
                        "So all of their terms are 0. Press i for other data."};
    return advice_format(
        "These data have no term below r^%s, and those from there on cannot be told.",
        number_brief(cylinder->truncation, 4).text);
}

static void paint_cylinder(const Viewer *viewer, DrawContext context, Rect area)
{
    const TermList *list = &viewer->analysis.terms;
    const Cylinder *cylinder = term_list_cylinder(list);
    write_verdict(cylinder, context.canvas, &area);
    if (cylinder->count == 0) {
        panel_remark(context.canvas, area,
                     notation_for(context.canvas, absence_text(cylinder).text).text);
        return;
    }
    Rect table;
    if (area.width >= GRID_WIDTH && area.height >= GRID_HEIGHT) {
        table = rect_tile(area, 3, 2, FIELDS);
        paint_tiles(viewer, &list->profile, context.canvas, area);
    } else {
        table = area.width >= TABLE_COLUMNS + LEAST_PLOT_COLUMNS
                    ? rect_take_right(&area, TABLE_COLUMNS)
                    : rect_take_top(&area, 2);
        paint_strips(viewer, &list->profile, context.canvas, area);
    }
    Pane pane = pane_open(context.canvas, table);
    write_title(list, &pane);
    pane.inside.width = min_int(pane.inside.width - 1, TABLE_COLUMNS);
    if (pane.inside.height > 0)
        paint_table(list, context, pane.inside);
}

const View cylinder_view = {
    .paint = paint_cylinder,
    .caption = "Each power of r evolves alone. [ ] step through them, l changes the mode.",
    .traits = {.needs.terms = true},
};
