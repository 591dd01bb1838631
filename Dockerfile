FROM python:3.12-slim

ENV PYTHONUNBUFFERED=1 PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1

# requirements.txt only pins the versions here, so the test tools stay out of the image.
COPY . /src
RUN pip install --constraint /src/requirements.txt "/src[netcdf,parquet]" \
    && rm -r /src \
    && useradd --create-home --uid 1000 ssa

USER ssa
WORKDIR /home/ssa
# Uploads are kept here. The server prints an access token unless SSA_WORKBENCH_TOKEN is set.
ENV SSA_WORKBENCH_HOME=/home/ssa
VOLUME /home/ssa
EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=5s --start-period=15s \
    CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8050/health', timeout=4)"]
CMD ["ssa-workbench", "--host", "0.0.0.0", "--port", "8050", "--no-browser"]
