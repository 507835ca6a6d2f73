FROM docker.io/library/eclipse-temurin:17-jre
COPY limbic /opt/limbic
ENV PATH=/opt/limbic/bin:$PATH STATE_DIRECTORY=/data
# A folder that came over a network share has lost its modes.
RUN chmod 755 /opt/limbic/bin/* && mkdir -p /config /data && { share-classes || true; }
ENTRYPOINT ["/opt/limbic/bin/start"]
