# Build from the project's root: docker build -f docker/Dockerfile .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml LICENSE ./
COPY src/main src/main
RUN mvn -B -ntp -Dmaven.test.skip=true package

FROM neo4j:5.26-community
# The image installs the APOC jar that it ships.
ENV NEO4J_PLUGINS='["apoc"]'
COPY --from=build --chown=neo4j:neo4j /build/target/neo4j-planar-*.jar /var/lib/neo4j/plugins/
COPY --chown=neo4j:neo4j data/ /var/lib/neo4j/import/
COPY cypher-examples/ /examples/
COPY docker/check-password.sh /startup/
# The image's own entry point and command, after the check.
ENTRYPOINT ["sh", "/startup/check-password.sh", "tini", "-g", "--", "/startup/docker-entrypoint.sh"]
CMD ["neo4j"]
