# From the project's root: NEO4J_PASSWORD=<eight characters or more, no /> docker compose -f docker/compose.yaml up --build
name: neo4j-planar

x-image: &image
  build:
    context: ..
    dockerfile: docker/Dockerfile

services:
  neo4j:
    <<: *image
    ports:
      - 127.0.0.1:7474:7474
      - 127.0.0.1:7687:7687
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:?Set NEO4J_PASSWORD to a password of eight characters or more, without a slash}
      NEO4J_server_memory_heap_max__size: 2g
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
      # Browser loads its analytics scripts even when telemetry is off, unless the page forbids it.
      NEO4J_dbms_security_http__static__content__security__policy__header: >-
        default-src 'self'; img-src 'self' data:; font-src 'self' data:; style-src 'self' 'unsafe-inline';
        connect-src 'self' ws://127.0.0.1:7687 ws://localhost:7687
    volumes:
      - store:/data
    healthcheck:
      test: [CMD, wget, --quiet, --spider, "http://localhost:7474"]
      interval: 5s
      retries: 36

  # Runs at each start, because named graphs do not outlive the server.
  load:
    <<: *image
    depends_on:
      neo4j:
        condition: service_healthy
    environment:
      NEO4J_USERNAME: neo4j
      NEO4J_PASSWORD: ${NEO4J_PASSWORD}
    entrypoint:
      - sh
      - -c
      - cat /examples/load-counties.cypher /examples/load-edge-csv.cypher | cypher-shell --address bolt://neo4j:7687
    command: []

volumes:
  store:
