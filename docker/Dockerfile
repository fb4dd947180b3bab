# From the root of the repository: docker build -f docker/Dockerfile -t postback .
ARG BASE=node:24-slim

FROM ${BASE} AS build
# libxmljs2 is compiled here, against the headers that come with the image.
RUN apt-get update && apt-get install -y --no-install-recommends g++ make python3 && rm -rf /var/lib/apt/lists/*
WORKDIR /opt/postback
COPY package.json package-lock.json .npmrc ./
RUN npm ci --omit=dev --ignore-scripts --no-audit --no-fund \
  && cd node_modules/libxmljs2 \
  && ../.bin/node-gyp rebuild --nodedir=/usr/local --jobs=max \
  && rm -rf vendor build/Release/obj.target build/Release/.deps build/node_gyp_bins

WORKDIR /source
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build && npm pack --ignore-scripts && tar -xzf postback-*.tgz --strip-components=1 -C /opt/postback

FROM ${BASE}
COPY --from=build /opt/postback /opt/postback
# With the second link, modules under /app that import from "postback" load without being transformed.
RUN ln -s /opt/postback/dist/cli.js /usr/local/bin/postback && mkdir /node_modules && ln -s /opt/postback /node_modules/
ENV NODE_ENV=production HOST=0.0.0.0 PORT=8080
WORKDIR /app
# The image's user "node", by number, so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=10s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/healthz`).then(({ ok }) => process.exit(ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["postback"]
CMD ["serve", "/app"]
