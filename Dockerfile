FROM python:3.12.12-slim-bookworm AS base

FROM base AS build
# For example: --build-arg EXTRAS="[dask]"
ARG EXTRAS=""
COPY . /source
RUN python -m venv /opt/failcast && /opt/failcast/bin/pip install --no-cache-dir "/source${EXTRAS}"

FROM base
RUN useradd --uid 10001 --create-home failcast
COPY --from=build /opt/failcast /opt/failcast
ENV PATH="/opt/failcast/bin:$PATH" PYTHONUNBUFFERED=1
USER 10001
WORKDIR /home/failcast
ENTRYPOINT ["failcast"]
CMD ["--help"]
