FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/marketday && /opt/marketday/bin/pip install --no-cache-dir --constraint requirements.txt .

FROM python:3.11-slim
RUN useradd --create-home --uid 10001 marketday
COPY --from=build /opt/marketday /opt/marketday
ENV PATH=/opt/marketday/bin:$PATH PYTHONUNBUFFERED=1
USER marketday
WORKDIR /home/marketday
# The embedded Postgres keeps its data here when there is no MARKETDAY_DATABASE_URL.
VOLUME /home/marketday
EXPOSE 8000
ENTRYPOINT ["marketday"]
CMD ["serve", "--host", "0.0.0.0"]
