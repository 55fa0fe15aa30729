# The files behind a result, for the targets to name. Each is called after the rules that it reads.


def when_asked(files):
    """A target's input, as a function. Snakemake would else check every target's at each start."""

    def listed(wildcards):
        found = [file(wildcards) if callable(file) else file for file in files]
        # Snakemake's flatten makes plain strings, which would get a module's prefix twice.
        return [path for part in found for path in (part if isinstance(part, list) else [part])]

    return listed


def moments_or_fields(wildcards):
    if analysis_of(wildcards).keep_moments:
        return {"moments": f"results/work/{wildcards.analysis}/moments.npz"}
    fields = {"gravity": GRAVITY, "relief": analysis_relief(wildcards)}
    return fields | {"mask": dropped_points(wildcards)}


def cap_files(analysis=REFERENCE.analysis, radii=(REFERENCE.radius_deg,)):
    """The maps of one analysis, with all that lies behind them."""
    made = outputs(rules.build_covariances, rules.build_density_maps)
    made += rules.build_moments.output if CFG.analyses[analysis].keep_moments else []
    return [
        *PREPARED,
        lambda wildcards: checked(PLAN.analysis_relief, CFG.analyses[analysis]),
        *expand(made, analysis=analysis, radius=[f"{radius:g}" for radius in radii]),
    ]


def error_files(analysis, radii=(REFERENCE.radius_deg,)):
    """The 1σ maps of one analysis, with their calibration."""
    names = {"analysis": analysis, "radius": [f"{radius:g}" for radius in radii]}
    made = outputs(rules.build_cap_calibration, rules.build_error_maps)
    return [*MOON_FILES, *harsh_moon(analysis), *expand(made, **names)]


def thickness_files(model):
    """One model's outputs, with all that lies behind them."""
    density = CFG.crust.models[model].density
    return [
        *([*cap_files(), FILLED_DENSITY] if density == "bulk" else PREPARED),
        SURFACE_POWERS.format(density=density),
        *expand(rules.build_thickness.output, model=model),
    ]


def correction(name):
    """Relief of unit density, or else the density that a field computes its own with."""
    top = INVERSION.fields[name].taper[1]
    mapped = INVERSION.fields[name].density == "mapped"
    return reaching(top, FILLED_DENSITY) if mapped else relief(top)


def field_files(name):
    return [correction(name), BOUGUER.format(field=name)] if name in INVERSION.fields else []


def survey():
    """What the default target makes, and what it would with every study switched on."""
    could = [path for paths in STUDY_TARGETS.values() for path in paths]
    could += outputs(rules.build_complete_map, rules.plot_complete_map, rules.plot_complete_details)
    wants, could = ([str(p) for p in paths if not callable(p)] for paths in (EVERYTHING, could))
    return Survey(os.getcwd(), OVERLAY, REFERENCE.plain(), wants, could)
