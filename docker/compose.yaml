# The bicycle factory with a container for the RTI and one for each federate. Each sees only its own model and its own
# credentials. From the root of the checkout:
#
#   ./tandem credentials scenarios/partners/scenario.yaml --out docker/credentials
#   docker compose -f docker/compose.yaml up --build
#
# Results appear in docker/results. TANDEM_SYNC chooses ner, tar or cmb; TANDEM_USER the uid:gid to run as; and
# TANDEM_BASE_IMAGE the image that provides Java.

x-tandem: &tandem
  build:
    context: ..
    dockerfile: docker/Dockerfile
    args:
      BASE: ${TANDEM_BASE_IMAGE:-eclipse-temurin:17-jre}
  user: ${TANDEM_USER:-0:0}

services:
  rti:
    <<: *tandem
    command: rti scenario.yaml --listen 0.0.0.0:15160 --sync ${TANDEM_SYNC:-ner} --credentials /run/secrets/rti
    secrets: [rti]
    volumes:
      - ../scenarios/partners/scenario.yaml:/federation/scenario.yaml:ro

  wpl:
    <<: *tandem
    command: >-
      join scenario.yaml --as WPL --connect rti:15160 --listen 0.0.0.0:15161
      --credentials /run/secrets/wpl --trace --out results
    secrets: [wpl]
    volumes:
      - ../scenarios/partners/scenario.yaml:/federation/scenario.yaml:ro
      - ../scenarios/partners/WPL.yaml:/federation/WPL.yaml:ro
      - ./results/WPL:/federation/results

  fpl:
    <<: *tandem
    command: >-
      join scenario.yaml --as FPL --connect rti:15160 --listen 0.0.0.0:15161
      --credentials /run/secrets/fpl --trace --out results
    secrets: [fpl]
    volumes:
      - ../scenarios/partners/scenario.yaml:/federation/scenario.yaml:ro
      - ../scenarios/partners/FPL.yaml:/federation/FPL.yaml:ro
      - ./results/FPL:/federation/results

  bal:
    <<: *tandem
    command: >-
      join scenario.yaml --as BAL --connect rti:15160 --listen 0.0.0.0:15161
      --credentials /run/secrets/bal --trace --out results
    secrets: [bal]
    volumes:
      - ../scenarios/partners/scenario.yaml:/federation/scenario.yaml:ro
      - ../scenarios/partners/BAL.yaml:/federation/BAL.yaml:ro
      - ./results/BAL:/federation/results

secrets:
  rti: {file: ./credentials/rti.credentials}
  wpl: {file: ./credentials/WPL.credentials}
  fpl: {file: ./credentials/FPL.credentials}
  bal: {file: ./credentials/BAL.credentials}

networks:
  default: {internal: true}
