# Tandem on any image that has Java 17 or later on its PATH. Build Tandem first, with ./tandem or mvn package.
ARG BASE=eclipse-temurin:17-jre
FROM ${BASE}

COPY cli/target/lib /opt/tandem/lib
COPY cli/target/tandem.jar /opt/tandem/
WORKDIR /federation
ENTRYPOINT ["java", "-XX:+UseSerialGC", "-jar", "/opt/tandem/tandem.jar"]
