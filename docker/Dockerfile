# From the project's root: docker build -f docker/Dockerfile -t loratwin .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -q -Dquick -Ptarball -DskipTests -pl app -am package \
    && mkdir /opt/loratwin \
    && tar -xzf app/target/loratwin-*.tar.gz -C /opt/loratwin --strip-components=1

FROM eclipse-temurin:17-jre
RUN groupadd --gid 10001 loratwin \
    && useradd --uid 10001 --gid loratwin --home-dir /data --no-create-home loratwin \
    && install -d -o loratwin -g loratwin /data
COPY --from=build /opt/loratwin /opt/loratwin
# The heap leaves half of the container's memory to native code and the page cache.
ENV PATH=/opt/loratwin/bin:$PATH \
    LORATWIN_OPTS="-XX:MaxRAMPercentage=50 -XX:+ExitOnOutOfMemoryError"
RUN archive-classes
USER 10001:10001
WORKDIR /data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --start-period=60s \
    CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health/live HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["loratwin"]
# It starts only with a token in LORATWIN_INGEST_TOKEN, LORATWIN_READ_TOKEN or LORATWIN_CHANGE_TOKEN.
CMD ["serve", "--host", "0.0.0.0", "--data", "/data"]
