#import "lib.typ": *

#if on.basins [
  == Porosity across the large basins

  #let basins = rows("basin_porosity")
  #let whole = basins.filter(b => not b.mare_gap)
  #let trend(quantity) = {
    let t = row("basin_trends", quantity: quantity, against: "diameter_km")
    [#n2(t.slope, scale: 100, signed: true) ± #n2(t.slope_half_width, scale: 100)]
  }
  #let versus(quantity) = {
    let c = row("basin_comparison", quantity: quantity)
    [$r$ = #n2(c.correlation) (#n1(c.mean_difference, signed: true) points, #c.basins basins)]
  }

  We profile #basins.len() basins (@tab-basins and the atlas), of which #(basins.len() - whole.len())
  have a gap at the centre where mare was masked. The others have contrasts between maximum and
  minimum of #span(known(whole, "contrast"), digits: 1) points.
  #if on.uncertainty [
    The largest ring minus the smallest is positive even in pure noise, so we compare each contrast
    with those that the map's errors give a flat profile, allowing for overlapping caps. At the 5%
    level, #whole.filter(b => b.significant == true).len() of the #whole.len() are significant.
  ]
  Among the #basins.filter(b => b.undisturbed).len() undisturbed basins, the minimum changes by
  #trend("min_porosity") and the maximum by #trend("max_porosity") points per 100 km of diameter (95%
  intervals, @fig-basin_trends). Against Table 2 of Wahl (2021), the minimum has
  #versus("min_porosity"), the maximum #versus("max_porosity"), and the ambient porosity
  #versus("ambient_porosity")\; see @fig-basin_comparison.

  #fig("basin_trends", width: 90%)
  #fig("basin_comparison")
]

#if on.nettleton [
  == Smaller basins, by the Nettleton method

  #let craters = rows("nettleton_craters").filter(c => c.contrast != none)
  #let positive = craters.filter(c => c.contrast > 0)

  @tab-zones gives the porosity by zone. The exterior is more porous than the interior in
  #positive.len() of #craters.len() craters, and by more than twice the
  #if on.uncertainty [calibrated] else [formal] error in
  #positive.filter(c => c.significant == true).len() (@fig-nettleton_contrast). A simple crater holds at
  most #percent(config.nettleton.simple_max_mare_fraction, digits: 1) mare, is overlapped by at most
  #percent(config.nettleton.simple_max_overlap), and lies outside #config.basins.giant.name.
  @tab-regions applies the same fit to the regions that were drawn for this run.

  #tab(
    "zones", [Porosity by zone, in percent.],
    ([Craters], [Zone], [Count], [Mean], [Standard deviation], [Standard error]),
    rows("nettleton_summary"),
    r => (r.subset, r.zone, r.count, n2(r.mean_porosity), n2(r.std), n2(r.standard_error)),
    words: 2,
  )
  #let sigma = if on.uncertainty { "density_sigma" } else { "density_error" }
  #tab(
    "regions", captions.regions_table,
    ([Region], [Density (#kg)], [Porosity], [Mare]),
    rows("regions"),
    r => (
      r.name,
      if r.density == none { r.reason } else [#n(r.density) ± #n(r.at(sigma))],
      n1(r.porosity) + "%", percent(r.mare_fraction, digits: 1),
    ),
  )
  #fig("nettleton_contrast", width: 85%)
]
