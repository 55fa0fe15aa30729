# The inputs of Wahl & Oberst 2019 and Wahl et al. 2020, from the PDS and Zenodo.
inputs:
  gravity: gl1500e
  topography: moontopo2600p
  maria: lroc_maria
  grain_density: lunar_prospector
