#include "ui/controls/help.h"

#include "base/array.h"

void help_open(Viewer *viewer, int which)
{
    (void)which;
    viewer->focus = FOCUS_HELP;
    viewer->help_scroll = 0;
}

void help_key(Viewer *viewer, Key key)
{
    const int last = viewer->layout.targets.help_overflow;
    const int scroll = min_int(viewer->help_scroll, last);
    if (key.code == PRESS_UP || key.code == PRESS_WHEEL_UP)
        viewer->help_scroll = max_int(scroll - 1, 0);
    else if (key.code == PRESS_DOWN || key.code == PRESS_WHEEL_DOWN)
        viewer->help_scroll = min_int(scroll + 1, last);
    else
        viewer->focus = FOCUS_VIEW;
}
