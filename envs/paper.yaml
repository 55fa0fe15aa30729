# Generated from requirements.lock by `make lock`.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - numpy==2.4.6
      - pandas==3.1.2
      - python-dateutil==4.0.0
      - typst==0.15.2
      - tzdata==2026.6
