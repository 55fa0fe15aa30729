# Generated from requirements.lock by `make lock`.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - anyio==4.16.0
      - certifi==2026.10.19.post1
      - charset-normalizer==3.5.3
      - h11==0.16.0
      - httpcore2==2.18.1
      - httpx2==2.18.1
      - idna==3.22
      - packaging==25.0
      - requests==2.34.2
      - tqdm==4.70.2
      - truststore==0.10.5
      - typing-extensions==4.16.0
      - unearth==0.19.0
      - urllib3==2.8.1
