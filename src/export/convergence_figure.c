/* The SVG figure of a convergence test: the norm of each field's error against N, with its slope,
 * beside the error over r on each grid. */
#include "base/array.h"
#include "export/figure.h"

#define NORMS_SHARE 0.42 /* of the page's width */

/* The errors over r are drawn down to this many decades below the norm on the best grid. */
enum { SPARE_DECADES = 3 };
enum { LEGEND_HEIGHT = 3 * SVG_LINE + 6, LEGEND_ROWS = 6 };

/* Each field has a colour from Okabe and Ito's palette for the colour-blind, and for grey print a
 * marker: a path about the present point. */
static const struct {
    const char *colour;
    const char *marker;
} styles[FIELDS] = {{"#0072b2", "m-4 0a4 4 0 0 0 8 0a4 4 0 0 0 -8 0z"},
                    {"#009e73", "m-3.5 -3.5h7v7h-7z"},
                    {"#e69f00", "m0 -5l5 5l-5 5l-5 -5z"},
                    {"#cc79a7", "m0 -5l5 8h-10z"},
                    {"#d55e00", "m0 5l5 -8h-10z"}};

static Advice field_stroke(int k)
{
    return advice_format("stroke=\"%s\" stroke-width=\"1.6\"", styles[k].colour);
}

static void write_marker(FILE *file, double x, double y, int k)
{
    fprintf(file, "<path d=\"M%.1f %.1f%s\" fill=\"%s\"/>\n", x, y, styles[k].marker,
            styles[k].colour);
}

/* Whole decades around the values, or the usual range if none is above 0. */
static Range decades_around(Extent extent)
{
    if (extent.smallest == 0)
        return range_around(extent, true);
    const double high = floor(log10(fmax(extent.high, -extent.low))) + 1;
    return (Range){floor(log10(extent.smallest)), high, true};
}

/* The grids are the ticks of N. One whose label has no room is left out. */
static void write_grid_ticks(FILE *file, const Panel *panel, const Frame *table)
{
    double taken = 0; /* the right end of the last label */
    for (size_t i = 0; i < table->rows; i++) {
        const NumberText label = number_exact(table->x[i]);
        const double half_width = svg_text_width(label.text, SVG_TICK_FONT) / 2 + 3;
        if (svg_x(panel, table->x[i]) - half_width < taken)
            continue;
        svg_x_tick(file, panel, TICKS_ACROSS, table->x[i], label.text);
        taken = svg_x(panel, table->x[i]) + half_width;
    }
}

/* The slope is that between the two finest grids, so it is minus the last rate of the table. */
static void write_slopes(FILE *file, const Columns *columns, const Frame *table, double left,
                         double top)
{
    const size_t last = table->rows - 1;
    const size_t before = last - (last > 0);
    for (int k = 0; k < FIELDS; k++) {
        const int row = k / 3;
        const double x = left + k % 3 * 135;
        const double y = top + row * SVG_LINE;
        const double slope = log(table->values[k][last] / table->values[k][before]) /
                             log(table->x[last] / table->x[before]);
        svg_key(file, x, y, field_stroke(k).text, isfinite(slope) ? "%s: %.2f" : "%s",
                columns->labels[k], slope);
        write_marker(file, x + 16, y - 5, k);
    }
    if (last > 0)
        svg_key(file, left, top + 2 * SVG_LINE, NULL,
                "The numbers are the slopes from N = %.0f to %.0f.", table->x[before],
                table->x[last]);
}

static void write_norms(FILE *file, const Columns *columns, const Frame *table)
{
    const double first = log10(table->x[0]);
    const double last = log10(table->x[table->rows - 1]);
    const double margin = last > first ? 0.06 * (last - first) : 1;
    Panel panel = chart_panel((Tile){0, 0, NORMS_SHARE, 1}, 1, 1, 0,
                              (Range){first - margin, last + margin, true});
    panel.height -= LEGEND_HEIGHT;
    Extent extent = {0};
    for (int k = 0; k < FIELDS; k++)
        for (size_t i = 0; i < table->rows; i++)
            extent_add(&extent, table->values[k][i]);
    panel.y = decades_around(extent);

    write_grid_ticks(file, &panel, table);
    svg_x_axis(file, &panel, TICKS_ACROSS, "N");
    svg_y_axis(file, &panel, TICKS_ACROSS, "norm of the error");
    for (int k = 0; k < FIELDS; k++) {
        svg_curve(file, &panel, table->x, table->values[k], table->rows, field_stroke(k).text);
        for (size_t i = 0; i < table->rows; i++) /* an error of 0 lies on the bottom, unmarked */
            if (range_fraction(panel.y, table->values[k][i]) >= 0)
                write_marker(file, svg_x(&panel, table->x[i]), svg_y(&panel, table->values[k][i]),
                             k);
    }
    write_slopes(file, columns, table, panel.left - 20, panel.top + panel.height + 62);
}

/* The five fields and their legend fill three rows of two panels. */
static void write_profiles(FILE *file, const Columns *columns, const Frame *table)
{
    const size_t count = min_size(table->rows, CHART_CURVES);
    const Tile tile = {NORMS_SHARE, 0, 1 - NORMS_SHARE, 1};
    const Range r = {table->profiles[0].x[0], 1, false}; /* after t = 1, from null infinity on */
    const Panel legend = chart_panel(tile, 2, 3, FIELDS, r);
    Frame drawn[CHART_CURVES];
    for (size_t i = 0; i < count; i++) {
        const size_t grid = chart_selection(i, table->rows);
        drawn[i] = table->profiles[grid];
        svg_key(file, legend.left - 30 + (i < LEGEND_ROWS ? 0 : 135),
                legend.top + (double)(i % LEGEND_ROWS) * SVG_LINE, chart_stroke(i, count).text,
                "N = %.0f", table->x[grid]);
    }
    svg_key(file, legend.left - 30,
            legend.top + (double)(min_size(count, LEGEND_ROWS) + 1) * SVG_LINE, INFINITY_LINE,
            "r = %s is infinity.", svg_number(r.low, 4).text);

    for (int k = 0; k < FIELDS; k++) {
        Extent extent = {0};
        for (size_t i = 0; i < count; i++) {
            const double norm = table->values[k][chart_selection(i, table->rows)];
            extent_add(&extent, norm * pow(10, -SPARE_DECADES));
            for (size_t row = 0; row < drawn[i].rows; row++)
                if (fabs(drawn[i].values[k][row]) >= norm)
                    extent_add(&extent, drawn[i].values[k][row]);
        }
        Panel panel = chart_panel(tile, 2, 3, k, r);
        panel.y = decades_around(extent);
        chart_write(file, panel, "r", advice_format("|error of %s|", columns->labels[k]).text,
                    drawn, count, k);
        chart_mark_infinity(file, &panel);
    }
}

void convergence_figure_write(FILE *file, const Settings *settings, const Frame *table)
{
    const Columns columns = columns_of(CONTENT_CONVERGENCE);
    svg_begin(file, settings, table->remark, SHOWS_MANY_GRIDS);
    write_norms(file, &columns, table);
    write_profiles(file, &columns, table);
    svg_end(file);
}
