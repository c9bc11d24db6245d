WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wvla -Wundef $(WERROR)

# The curses flags ask for an older X/Open level than the 700 that this code needs.
AM_CPPFLAGS = -I$(srcdir)/src $(CURSES_CFLAGS) $(GSL_CFLAGS) $(YAML_CFLAGS) \
	-U_XOPEN_SOURCE -D_XOPEN_SOURCE=700
# Without fused multiply-adds, every instruction set gives the same bits.
AM_CFLAGS = -std=c11 -ffp-contract=off $(WARNINGS)

bin_PROGRAMS = scriscope
scriscope_SOURCES = src/cli/main.c
LDADD = $(noinst_LIBRARIES) $(CURSES_LIBS) $(GSL_LIBS) $(YAML_LIBS)

noinst_LIBRARIES = libscriscope.a libscalar.a
nodist_libscriscope_a_SOURCES = shipped_presets.c shipped_themes.c
libscriscope_a_SOURCES = $(KERNELS) \
	src/base/array.h src/base/clock.h src/base/error.c src/base/error.h src/base/parallel.c \
	src/base/parallel.h src/base/signals.c src/base/signals.h src/base/text.c \
	src/base/text.h src/base/words.c src/base/words.h \
	src/numerics/derivative.c src/numerics/derivative.h src/numerics/embedded.c \
	src/numerics/grid.c src/numerics/grid.h src/numerics/lanes.h src/numerics/lobatto.c \
	src/numerics/lobatto.h src/numerics/ode.h src/numerics/rk4.c src/numerics/sbp.c \
	src/numerics/sbp.h src/numerics/simd.c src/numerics/simd.h src/numerics/stepper.c \
	src/numerics/stepper.h src/numerics/uniform.c src/numerics/uniform.h \
	src/physics/closed_form.h src/physics/data.c src/physics/data.h src/physics/formula.c \
	src/physics/formula.h src/physics/gauge.c src/physics/gauge.h src/physics/jet.c \
	src/physics/jet.h src/physics/logarithmic.c src/physics/pulse.c src/physics/regular.c \
	src/physics/spin2.c src/physics/spin2.h \
	src/solver/boundary.c src/solver/boundary.h src/solver/cautions.c src/solver/cautions.h \
	src/solver/checkpoints.c src/solver/checkpoints.h src/solver/equations.h \
	src/solver/evolution.c src/solver/evolution.h src/solver/history.c src/solver/history.h \
	src/solver/ladder.c src/solver/ladder.h src/solver/problem.c src/solver/problem.h \
	src/solver/radiation.c src/solver/radiation.h src/solver/run.c src/solver/run.h \
	src/solver/snapshot.c src/solver/snapshot.h src/solver/study.c src/solver/study.h \
	src/solver/sweep.h src/solver/system.c src/solver/system.h src/solver/timeline.c \
	src/solver/timeline.h src/solver/timestep.c src/solver/timestep.h \
	src/config/assign.c src/config/assign.h src/config/catalog.c src/config/catalog.h \
	src/config/check.c src/config/check.h src/config/document.c src/config/document.h \
	src/config/encoding.c src/config/encoding.h src/config/preset.c src/config/preset.h \
	src/config/preset_write.c src/config/scalar.c src/config/scalar.h \
	src/config/setting_table.c src/config/settings.c src/config/settings.h \
	src/config/shape.c src/config/shape.h src/config/slips.c src/config/slips.h \
	src/config/theme.c src/config/theme.h src/config/validate.c src/config/validate.h \
	src/plot/ascii.c src/plot/ascii.h src/plot/canvas.c src/plot/canvas.h src/plot/heat.c \
	src/plot/heat.h src/plot/palette.c src/plot/palette.h src/plot/plot.c src/plot/plot.h \
	src/plot/scale.c src/plot/scale.h src/plot/stroke.c src/plot/stroke.h src/plot/ticks.c \
	src/plot/ticks.h src/plot/writer.c src/plot/writer.h \
	src/export/atomic_file.c src/export/atomic_file.h src/export/frame.h src/export/output.c \
	src/export/output.h src/export/svg.c src/export/svg.h \
	src/ui/actions.c src/ui/actions.h src/ui/analysis.c src/ui/analysis.h src/ui/bars.c \
	src/ui/bars.h src/ui/box.c src/ui/box.h src/ui/characteristics.c \
	src/ui/characteristics.h src/ui/completion.c src/ui/completion.h src/ui/help.c \
	src/ui/help.h src/ui/key.c src/ui/key.h src/ui/line.c src/ui/line.h src/ui/loop.c \
	src/ui/loop.h src/ui/navigation.c src/ui/navigation.h src/ui/notice.c src/ui/notice.h \
	src/ui/panels.c src/ui/panels.h src/ui/picker.c src/ui/picker.h src/ui/player.c \
	src/ui/player.h src/ui/prompt.c src/ui/prompt.h src/ui/saving.c src/ui/saving.h \
	src/ui/screen.c src/ui/screen.h src/ui/switches.c src/ui/switches.h src/ui/terminal.c \
	src/ui/terminal.h src/ui/view_accuracy.c src/ui/view_fields.c src/ui/view_infinity.c \
	src/ui/view_orders.c src/ui/view_plot.c src/ui/view_spacetime.c src/ui/viewer.c \
	src/ui/viewer.h src/ui/views.c src/ui/views.h \
	src/cli/converge.c src/cli/headless.c src/cli/json.c src/cli/json.h src/cli/list.c \
	src/cli/modes.h src/cli/option_table.c src/cli/option_table.h src/cli/options.c \
	src/cli/options.h src/cli/summary.c src/cli/summary.h src/cli/test.c src/cli/times.c \
	src/cli/times.h src/cli/trial.c src/cli/trial.h

# The right-hand sides are compiled once more for each instruction set.
KERNELS = src/solver/first_order.c src/solver/second_order.c
libscalar_a_SOURCES = $(KERNELS)
libscalar_a_CFLAGS = $(AM_CFLAGS) -DLANES=1 -DSIMD_SUFFIX=none \
	-fno-tree-vectorize -fno-tree-slp-vectorize
if X86_KERNELS
noinst_LIBRARIES += libavx2.a libavx512.a
libavx2_a_SOURCES = $(KERNELS)
libavx2_a_CFLAGS = $(AM_CFLAGS) -DLANES=4 -DSIMD_SUFFIX=avx2 -mavx2
libavx512_a_SOURCES = $(KERNELS)
libavx512_a_CFLAGS = $(AM_CFLAGS) -DLANES=8 -DSIMD_SUFFIX=avx512 -mavx512f
endif

# Presets and themes are compiled in, in this order, and installed as examples to copy.
presetsdir = $(pkgdatadir)/presets
dist_presets_DATA = \
	presets/bump.yaml presets/exact.yaml presets/horizontal.yaml presets/table1.yaml \
	presets/table2.yaml presets/spurious-waves.yaml presets/diagonal-norm.yaml \
	presets/mixed-norm.yaml presets/reflection.yaml presets/high-mode.yaml \
	presets/logarithmic.yaml presets/radiation.yaml presets/spectral.yaml \
	presets/formula.yaml
themesdir = $(pkgdatadir)/themes
dist_themes_DATA = \
	themes/auto.yaml themes/dark.yaml themes/light.yaml themes/solarized-dark.yaml \
	themes/solarized-light.yaml themes/colorblind.yaml themes/mono.yaml

EMBED = cd $(srcdir) && $(SHELL) src/config/embed.sh
shipped_presets.c: src/config/embed.sh $(dist_presets_DATA) Makefile
	$(AM_V_GEN)($(EMBED) preset $(dist_presets_DATA)) >$@.part && mv $@.part $@
shipped_themes.c: src/config/embed.sh $(dist_themes_DATA) Makefile
	$(AM_V_GEN)($(EMBED) theme $(dist_themes_DATA)) >$@.part && mv $@.part $@
CLEANFILES = $(nodist_libscriscope_a_SOURCES)

dist_man_MANS = man/scriscope.1 man/scriscope.5 man/scriscope.7
bashcompletiondir = $(datadir)/bash-completion/completions
dist_bashcompletion_DATA = src/cli/completion/scriscope
zshcompletiondir = $(datadir)/zsh/site-functions
dist_zshcompletion_DATA = src/cli/completion/_scriscope

EXTRA_DIST = bootstrap src/config/embed.sh

uninstall-hook:
	-rmdir '$(DESTDIR)$(presetsdir)' '$(DESTDIR)$(themesdir)' '$(DESTDIR)$(pkgdatadir)'

include tests/tests.am
