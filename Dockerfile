# docker build --tag goingconcern .
# docker run --name study goingconcern && docker cp study:/goingconcern/results .
ARG BASE=debian:13-slim
FROM ${BASE}
RUN apt-get update \
    && apt-get install --yes --no-install-recommends ca-certificates make python3 python3-venv \
    && rm -rf /var/lib/apt/lists/*
WORKDIR /goingconcern
COPY . .
RUN make install
CMD ["make"]
