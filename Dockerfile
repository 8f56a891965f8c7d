FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN mkdir /package && npm pack --pack-destination /package

FROM node:22-bookworm-slim
RUN --mount=from=build,source=/package,target=/package \
    npm install --global --no-audit --no-fund /package/ullage-*.tgz \
    && npm cache clean --force \
    && install -d -o node -g node /data
USER node
# The embedded Postgres lives here, unless DATABASE_URL names another.
ENV ULLAGE_DATA=/data
VOLUME /data
WORKDIR /data
EXPOSE 3000
ENTRYPOINT ["ullage"]
CMD ["start", "--host", "0.0.0.0"]
