#import "lib.typ": *

== Density in three dimensions

#let like = config.inversion.synthetic_like
#let synthetic = row("inversion_tests", model: "synthetic continuous")
#let real = rows("inversion_tests").last()
#let members = rows("end_members", case: "as inverted")
#let possible(kind) = members.filter(m => m.at(kind + "_possible")).len()
#let regression = rows("composition_regression")

@tab-areas gives the spread of the recovered density in the top 20 km of each area, and
@fig-inversion shows #raw(like). The spread depends on $beta$, so the table also gives it for the
closest fit on the L-curve. From a synthetic crust the method recovers
#percent(synthetic.amplitude_recovered) of the amplitude, at a correlation of
#n2(synthetic.correlation). Taken as inverted, the anomalies stay within physical bounds as porosity
alone in #possible("porosity") of #members.len() areas, as intrusions alone in #possible("intrusion"),
and as norite alone in #possible("norite"). For cells of #raw(like) far enough apart to be
independent, the Shapiro–Wilk test of normality gives $p$ = #figures(real.p_thinned, 2). Regressed on
“#regression.first().name”, the top layers have $R^2$ of
#span(known(regression, "r_squared"), digits: 3).

#tab(
  "areas",
  [The inverted areas. Spreads are 1σ in #kg. The last column is the change in a model's gravity
    when its flat mesh is wrapped onto the sphere.],
  ([Area], [Data (mGal)], [β], [Variance fitted], [Spread], [At closest fit], [Flat error]),
  rows("inversion_areas"),
  r => (
    r.area, n1(r.bouguer_std_mgal), figures(r.beta, 2), percent(r.variance_explained),
    n1(r.density_std), n1(r.density_std_closest_fit), percent(r.flat_geometry_error, digits: 1),
  ),
)
#fig("inversion/" + like, width: 85%, caption: captions.inversion, key: "inversion")

== Anomalies radial to a basin

#let search = config.inversion.lineations
#let found(centre, quantity) = row("lineation_search", centre: centre, quantity: quantity)
#let both(quantity, key, show-as) = [#show-as(found("basin", quantity).at(key)) against #show-as(found("control", quantity).at(key))]
#let middle = search.prism_thickness_km.at(calc.quo(search.prism_thickness_km.len() - 1, 2))

We smooth the Bouguer anomaly over #search.smoothing_km km along radii from the basin, and look
#search.inner_km to #search.outer_km km out for elongated patches beyond ±#search.sigma;σ, leaving out
the mascons of other basins. Such smoothing draws radial streaks in any field, so the search is
repeated around a control (@fig-lineation_search). Basin against control, it finds
#both("gravity", "lineations", n) lineations in gravity, and #both("gradient", "lineations", n) in its
horizontal gradient. The variance that survives radial smoothing, over that which survives
circumferential smoothing, is #both("gravity", "anisotropy", n2) in gravity and
#both("gradient", "anisotropy", n2) in the gradient. @tab-prisms gives the prisms that best fit the
mean cross-profiles. By pi-scaling, ejecta that made secondary craters of
#span(known(rows("ejecta"), "crater_km")) km fell at
#span(known(rows("ejecta"), "vertical_velocity_m_s")) m/s and were
#span(known(rows("ejecta"), "projectile_km"), digits: 1) km across.

#tab(
  "prisms", [The best prisms #middle km thick. Contrast trades against thickness and width.],
  ([Feature], [Width (km)], [Contrast (#kg)], [Rms misfit (mGal)]),
  rows("lineation_prisms", thickness_km: middle),
  r => (r.feature, n1(r.width_km), n(r.contrast, signed: true), n2(r.rmse_mgal)),
)
#fig("lineation_search", width: 80%)
