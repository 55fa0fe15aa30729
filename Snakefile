# Density and porosity of the Moon's crust. See README.md for the targets.

from snakemake.utils import min_version

min_version("9.27")


include: "rules/common.smk"
include: "rules/behind.smk"
include: "rules/inputs.smk"
include: "rules/inputs_review.smk"
include: "rules/density_caps.smk"
include: "rules/density_summaries.smk"
include: "rules/density.smk"
include: "rules/uncertainty_caps.smk"
include: "rules/complete.smk"
include: "rules/basins.smk"
include: "rules/nettleton.smk"
include: "rules/thickness.smk"
include: "rules/crust_windows.smk"
include: "rules/crust.smk"
include: "rules/inversion_fields.smk"
include: "rules/inversion.smk"
include: "rules/inversion_moon.smk"
include: "rules/inversion_tests.smk"
include: "rules/lineations.smk"
include: "rules/lineations_figures.smk"
include: "rules/craters.smk"
include: "rules/uncertainty_studies.smk"
include: "rules/uncertainty.smk"
include: "rules/uncertainty_systematics.smk"
include: "rules/explorer.smk"
include: "rules/paper.smk"


report: "resources/report.rst"


EVERYTHING = [*PAPER_TARGETS, *rules.plot_explorer.output]


onstart:
    checked(hold_lock)


onsuccess:
    survey().finish()


# A target names every file behind it. Snakemake remakes no other that is missing, and after a failed
# job it would take the results below that job for current.
rule all:
    default_target: True
    input:
        EVERYTHING,


rule quick:
    input:
        when_asked(QUICK_TARGETS),


rule complete:
    input:
        when_asked(COMPLETE_TARGETS),


rule check:
    input:
        rules.build_input_report.output,


rule maps:
    input:
        when_asked(MAP_TARGETS),


rule basins:
    input:
        when_asked(BASIN_TARGETS),


rule nettleton:
    input:
        when_asked(NETTLETON_TARGETS),


rule crust:
    input:
        when_asked(CRUST_TARGETS),


rule inversion:
    input:
        when_asked(INVERSION_TARGETS),


rule craters:
    input:
        when_asked(CRATER_TARGETS),


rule uncertainty:
    input:
        when_asked(UNCERTAINTY_TARGETS),


rule systematics:
    input:
        when_asked(SYSTEMATICS_TARGETS),


rule explorer:
    input:
        when_asked(without_figures(EXPLORER_TARGETS)),


rule scorecard:
    input:
        when_asked(without_figures(RESULTS)),
        rules.build_scorecard.output,


rule paper:
    input:
        when_asked(PAPER_TARGETS),


survey().answer_command()
