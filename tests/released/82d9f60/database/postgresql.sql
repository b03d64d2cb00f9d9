SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.alerts (
    id bigint NOT NULL,
    product text NOT NULL,
    version text NOT NULL,
    rule text NOT NULL,
    run_id bigint,
    since timestamp with time zone NOT NULL,
    resolved timestamp with time zone,
    summary text NOT NULL
);
CREATE TABLE public.series (
    id bigint NOT NULL,
    product text NOT NULL,
    version text NOT NULL,
    run_id bigint NOT NULL,
    fingerprint text NOT NULL,
    status text NOT NULL,
    period text NOT NULL,
    first_start date NOT NULL,
    running_start date NOT NULL,
    running_failures bigint NOT NULL,
    last_failures bigint,
    trend text NOT NULL,
    mean double precision,
    low bigint,
    high bigint,
    mtbf_hours double precision,
    rate double precision,
    predecessor text,
    ratio double precision,
    ratio_low double precision,
    ratio_high double precision,
    comparison text,
    target text,
    target_failures double precision,
    risk double precision,
    document text NOT NULL
);
CREATE VIEW public.alert_history AS
 SELECT a.id AS alert_id,
    s.id AS series_id,
    a.product,
    NULLIF(a.version, ''::text) AS version,
        CASE
            WHEN (a.version = ''::text) THEN a.product
            ELSE ((a.product || ' '::text) || a.version)
        END AS name,
    total.id AS product_id,
    a.rule,
        CASE
            WHEN (a.resolved IS NULL) THEN 'firing'::text
            ELSE 'resolved'::text
        END AS state,
    a.since,
    a.resolved,
    a.summary
   FROM ((public.alerts a
     LEFT JOIN public.series s ON (((s.product = a.product) AND (s.version = a.version))))
     LEFT JOIN public.series total ON (((total.product = a.product) AND (total.version = ''::text))));
CREATE SEQUENCE public.alerts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.alerts_id_seq OWNED BY public.alerts.id;
CREATE TABLE public.arrivals (
    product text NOT NULL,
    hour timestamp with time zone NOT NULL,
    reports bigint NOT NULL,
    last timestamp with time zone NOT NULL
);
CREATE TABLE public.curves (
    series_id bigint NOT NULL,
    model text NOT NULL,
    start date NOT NULL,
    expected double precision NOT NULL
);
CREATE TABLE public.release_days (
    release_id bigint NOT NULL,
    day date NOT NULL,
    failures bigint NOT NULL,
    unlisted bigint NOT NULL,
    imported bigint NOT NULL,
    device_days bigint NOT NULL
);
CREATE TABLE public.releases (
    id bigint NOT NULL,
    product text NOT NULL,
    version text NOT NULL
);
CREATE VIEW public.daily_failures AS
 SELECT r.product,
    NULLIF(r.version, ''::text) AS version,
    d.day,
        CASE
            WHEN (d.failures > d.imported) THEN d.failures
            ELSE d.imported
        END AS failures,
    d.device_days
   FROM (public.releases r
     JOIN public.release_days d ON ((d.release_id = r.id)));
CREATE TABLE public.device_months (
    month date NOT NULL,
    device_id bigint NOT NULL,
    heartbeats integer NOT NULL,
    failures bigint NOT NULL,
    imported bigint NOT NULL,
    total bigint NOT NULL,
    total_time timestamp with time zone,
    total_release_id bigint
);
CREATE TABLE public.devices (
    id bigint NOT NULL,
    product text NOT NULL,
    name text NOT NULL,
    version text NOT NULL,
    first_seen timestamp with time zone NOT NULL,
    last_seen timestamp with time zone NOT NULL,
    failures bigint NOT NULL,
    repairs bigint NOT NULL,
    downtime double precision NOT NULL,
    open_failure bigint,
    last_outage timestamp with time zone,
    down_until timestamp with time zone,
    pruned boolean NOT NULL
);
CREATE VIEW public.device_twins AS
 SELECT d.product,
    d.name AS device,
    NULLIF(d.version, ''::text) AS version,
        CASE
            WHEN (d.open_failure IS NOT NULL) THEN 'down'::text
            WHEN ((date_part('epoch'::text, CURRENT_TIMESTAMP) - date_part('epoch'::text, d.last_seen)) > ((48 * 3600))::double precision) THEN 'silent'::text
            ELSE 'up'::text
        END AS state,
    d.first_seen,
    d.last_seen,
    d.failures,
    (d.downtime / (3600)::double precision) AS downtime_hours,
        CASE
            WHEN ((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen)) > d.downtime) THEN ((((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen)) - d.downtime) / (3600)::double precision) / (NULLIF(d.failures, 0))::double precision)
            ELSE NULL::double precision
        END AS mtbf_hours,
    ((d.downtime / (3600)::double precision) / (NULLIF(
        CASE
            WHEN (d.repairs < d.failures) THEN d.repairs
            ELSE d.failures
        END, 0))::double precision) AS mttr_hours,
        CASE
            WHEN ((d.repairs > 0) OR (d.failures = 0)) THEN (
            CASE
                WHEN (((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen)) - d.downtime) > (0)::double precision) THEN ((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen)) - d.downtime)
                ELSE (0)::double precision
            END / NULLIF((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen)), (0)::double precision))
            ELSE NULL::double precision
        END AS availability
   FROM public.devices d;
CREATE TABLE public.runs (
    id bigint NOT NULL,
    slot timestamp with time zone,
    started timestamp with time zone NOT NULL,
    due_again timestamp with time zone,
    finished timestamp with time zone,
    today date NOT NULL,
    series integer,
    refitted integer
);
CREATE VIEW public.estimator_runs AS
 SELECT r.id AS run_id,
    r.started,
    r.finished,
    r.due_again,
    r.today,
    r.series,
    r.refitted,
    (date_part('epoch'::text, r.finished) - date_part('epoch'::text, r.started)) AS seconds
   FROM public.runs r;
CREATE TABLE public.release_kinds (
    release_id bigint NOT NULL,
    month date NOT NULL,
    kind text NOT NULL,
    failures bigint NOT NULL,
    imported bigint NOT NULL
);
CREATE VIEW public.failure_kinds AS
 SELECT r.product,
    NULLIF(r.version, ''::text) AS version,
    k.month,
    NULLIF(k.kind, ''::text) AS kind,
        CASE
            WHEN (k.failures > k.imported) THEN k.failures
            ELSE k.imported
        END AS failures
   FROM (public.releases r
     JOIN public.release_kinds k ON ((k.release_id = r.id)))
  WHERE ((k.failures > 0) OR (k.imported > 0));
CREATE TABLE public.failures (
    id bigint NOT NULL,
    device_id bigint NOT NULL,
    key text,
    release_id bigint NOT NULL,
    "time" timestamp with time zone NOT NULL,
    timed boolean NOT NULL,
    flagged_time text,
    kind text NOT NULL,
    restored timestamp with time zone,
    ended timestamp with time zone,
    received timestamp with time zone NOT NULL,
    conflict timestamp with time zone,
    source text
);
CREATE TABLE public.fits (
    series_id bigint NOT NULL,
    run_id bigint NOT NULL,
    model text NOT NULL,
    params json NOT NULL,
    converged boolean NOT NULL,
    on_bound boolean NOT NULL,
    total double precision,
    rmsd double precision,
    chi2 double precision,
    chi2_df integer,
    chi2_p double precision,
    aic double precision,
    verdict text NOT NULL,
    note text NOT NULL
);
CREATE TABLE public.track_record (
    series_id bigint NOT NULL,
    period text NOT NULL,
    start date NOT NULL,
    mean double precision NOT NULL,
    low bigint NOT NULL,
    high bigint NOT NULL,
    failures bigint
);
CREATE VIEW public.forecast_record AS
 SELECT s.id AS series_id,
    s.product,
    NULLIF(s.version, ''::text) AS version,
    t.start,
    t.mean AS forecast,
    t.low,
    t.high,
    t.failures,
        CASE
            WHEN (t.failures > t.high) THEN 'above'::text
            WHEN (t.failures < t.low) THEN 'below'::text
            ELSE 'inside'::text
        END AS outcome
   FROM (public.series s
     JOIN public.track_record t ON ((t.series_id = s.id)))
  WHERE (t.failures IS NOT NULL);
CREATE TABLE public.forecasts (
    series_id bigint NOT NULL,
    run_id bigint NOT NULL,
    step integer NOT NULL,
    start date NOT NULL,
    mean double precision NOT NULL,
    q05 bigint NOT NULL,
    q25 bigint NOT NULL,
    q50 bigint NOT NULL,
    q75 bigint NOT NULL,
    q95 bigint NOT NULL,
    p_no_failure double precision NOT NULL,
    mtbf_hours double precision,
    exposure double precision,
    rate double precision
);
CREATE TABLE public.imported_counts (
    release_id bigint NOT NULL,
    start date NOT NULL,
    period text NOT NULL,
    failures bigint NOT NULL,
    exposure double precision,
    is_total boolean NOT NULL
);
CREATE VIEW public.ingest_hours AS
 SELECT a.product,
    a.hour,
    a.reports,
    a.last AS last_report
   FROM public.arrivals a;
CREATE TABLE public.memos (
    product text NOT NULL,
    device text NOT NULL,
    memo text NOT NULL
);
CREATE TABLE public.meta (
    key text NOT NULL,
    value text NOT NULL
);
CREATE VIEW public.model_curves AS
 SELECT s.id AS series_id,
    s.product,
    NULLIF(s.version, ''::text) AS version,
    c.model,
    c.start,
    c.expected,
        CASE
            WHEN (c.expected > (0.000000001)::double precision) THEN ((
            CASE s.period
                WHEN 'month'::text THEN 730
                WHEN 'week'::text THEN 168
                ELSE 24
            END)::double precision / c.expected)
            ELSE NULL::double precision
        END AS mtbf_hours
   FROM (public.series s
     JOIN public.curves c ON ((c.series_id = s.id)))
  WHERE (s.status <> 'gone'::text);
CREATE VIEW public.model_fits AS
 SELECT s.id AS series_id,
    s.product,
    NULLIF(s.version, ''::text) AS version,
    f.model,
    f.verdict,
    f.note,
    (f.params)::text AS params,
    f.converged,
    f.on_bound,
    f.total,
    f.rmsd,
    f.chi2,
    f.chi2_df,
    f.chi2_p,
    f.aic
   FROM (public.series s
     JOIN public.fits f ON (((f.series_id = s.id) AND (f.run_id = s.run_id))))
  WHERE (s.status <> 'gone'::text);
CREATE TABLE public.notifications (
    id bigint NOT NULL,
    event text NOT NULL,
    channel text NOT NULL,
    alert_id bigint,
    kind text NOT NULL,
    title text NOT NULL,
    body text NOT NULL,
    created timestamp with time zone NOT NULL,
    attempts integer NOT NULL,
    due timestamp with time zone,
    sent timestamp with time zone,
    error text
);
CREATE VIEW public.monitor_health AS
 SELECT r.finished AS last_refit,
    (date_part('epoch'::text, CURRENT_TIMESTAMP) - date_part('epoch'::text, r.finished)) AS seconds_since_refit,
    r.due_again,
    r.today,
        CASE
            WHEN (r.id IS NULL) THEN 'never-run'::text
            WHEN ((r.due_again IS NULL) AND ((date_part('epoch'::text, CURRENT_TIMESTAMP) - date_part('epoch'::text, r.finished)) > ((50 * 3600))::double precision)) THEN 'stopped'::text
            WHEN (((date_part('epoch'::text, CURRENT_TIMESTAMP) - date_part('epoch'::text, r.due_again)) > (600)::double precision) AND ((date_part('epoch'::text, CURRENT_TIMESTAMP) - date_part('epoch'::text, r.due_again)) > (date_part('epoch'::text, r.due_again) - date_part('epoch'::text, r.started)))) THEN 'stopped'::text
            ELSE 'running'::text
        END AS estimator,
    ( SELECT count(*) AS count
           FROM public.notifications
          WHERE ((notifications.due IS NOT NULL) AND (notifications.error IS NOT NULL))) AS unsent_notifications
   FROM (( SELECT max(runs.id) AS id
           FROM public.runs
          WHERE (runs.finished IS NOT NULL)) latest
     LEFT JOIN public.runs r ON ((r.id = latest.id)));
CREATE SEQUENCE public.notifications_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.notifications_id_seq OWNED BY public.notifications.id;
CREATE TABLE public.points (
    series_id bigint NOT NULL,
    start date NOT NULL,
    failures bigint NOT NULL,
    exposure double precision,
    rate double precision
);
CREATE TABLE public.rejection_days (
    day date NOT NULL,
    reason text NOT NULL,
    messages bigint NOT NULL
);
CREATE VIEW public.rejection_counts AS
 SELECT rejection_days.day,
    rejection_days.reason,
    rejection_days.messages
   FROM public.rejection_days
  WHERE (rejection_days.messages > 0);
CREATE TABLE public.rejections (
    id bigint NOT NULL,
    received timestamp with time zone NOT NULL,
    topic text NOT NULL,
    payload bytea NOT NULL,
    reason text NOT NULL,
    detail text NOT NULL
);
CREATE SEQUENCE public.rejections_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.rejections_id_seq OWNED BY public.rejections.id;
CREATE TABLE public.stints (
    release_id bigint NOT NULL,
    device_id bigint NOT NULL,
    first_seen timestamp with time zone NOT NULL,
    last_seen timestamp with time zone NOT NULL,
    failures bigint NOT NULL,
    repairs bigint NOT NULL,
    downtime double precision NOT NULL
);
CREATE VIEW public.release_twins AS
 SELECT r.id AS release_id,
    r.product,
    NULLIF(r.version, ''::text) AS version,
    count(*) AS devices,
    (sum(d.failures))::bigint AS failures,
    (sum(d.downtime) / (3600)::double precision) AS downtime_hours,
        CASE
            WHEN (sum((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen))) > sum(d.downtime)) THEN (((sum((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen))) - sum(d.downtime)) / (3600)::double precision) / (NULLIF(sum(d.failures), (0)::numeric))::double precision)
            ELSE NULL::double precision
        END AS mtbf_hours,
    ((sum(d.downtime) / (3600)::double precision) / (NULLIF(
        CASE
            WHEN (sum(d.repairs) < sum(d.failures)) THEN sum(d.repairs)
            ELSE sum(d.failures)
        END, (0)::numeric))::double precision) AS mttr_hours,
        CASE
            WHEN ((sum(d.repairs) > (0)::numeric) OR (sum(d.failures) = (0)::numeric)) THEN (
            CASE
                WHEN ((sum((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen))) - sum(d.downtime)) > (0)::double precision) THEN (sum((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen))) - sum(d.downtime))
                ELSE (0)::double precision
            END / NULLIF(sum((date_part('epoch'::text, d.last_seen) - date_part('epoch'::text, d.first_seen))), (0)::double precision))
            ELSE NULL::double precision
        END AS availability
   FROM (public.releases r
     JOIN public.stints d ON ((d.release_id = r.id)))
  GROUP BY r.id, r.product, r.version;
CREATE SEQUENCE public.runs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.runs_id_seq OWNED BY public.runs.id;
CREATE VIEW public.series_forecasts AS
 SELECT s.id AS series_id,
    s.product,
    NULLIF(s.version, ''::text) AS version,
    f.step,
    f.start,
    f.mean,
    f.q05,
    f.q25,
    f.q50,
    f.q75,
    f.q95,
    f.p_no_failure,
    f.mtbf_hours,
    f.exposure,
    f.rate
   FROM (public.series s
     JOIN public.forecasts f ON (((f.series_id = s.id) AND (f.run_id = s.run_id))))
  WHERE (s.status <> 'gone'::text);
CREATE SEQUENCE public.series_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.series_id_seq OWNED BY public.series.id;
CREATE VIEW public.series_periods AS
 SELECT s.id AS series_id,
    s.product,
    NULLIF(s.version, ''::text) AS version,
    p.start,
    p.failures,
    p.exposure,
    p.rate,
    ((
        CASE s.period
            WHEN 'month'::text THEN 730
            WHEN 'week'::text THEN 168
            ELSE 24
        END)::double precision / (NULLIF(p.failures, 0))::double precision) AS mtbf_hours
   FROM (public.series s
     JOIN public.points p ON ((p.series_id = s.id)))
  WHERE (s.status <> 'gone'::text);
CREATE VIEW public.series_status AS
 SELECT s.id AS series_id,
    s.product,
    NULLIF(s.version, ''::text) AS version,
        CASE
            WHEN (s.version = ''::text) THEN s.product
            ELSE ((s.product || ' '::text) || s.version)
        END AS name,
    total.id AS product_id,
        CASE
            WHEN ((s.product, s.version) IN ( SELECT alerts.product,
                alerts.version
               FROM public.alerts
              WHERE ((alerts.resolved IS NULL) AND (alerts.rule = 'surge'::text)))) THEN 'Surge'::text
            WHEN ((s.product, s.version) IN ( SELECT alerts.product,
                alerts.version
               FROM public.alerts
              WHERE ((alerts.resolved IS NULL) AND (alerts.rule = 'target'::text)))) THEN 'Off target'::text
            WHEN ((s.product, s.version) IN ( SELECT alerts.product,
                alerts.version
               FROM public.alerts
              WHERE ((alerts.resolved IS NULL) AND (alerts.rule = 'silence'::text)))) THEN 'Silent'::text
            WHEN ((s.status <> 'retired'::text) AND (s.risk >= (0.25)::double precision)) THEN 'At risk'::text
            WHEN ((s.status <> 'retired'::text) AND (s.trend = 'worsening'::text)) THEN 'Worsening'::text
            WHEN ((s.status <> 'retired'::text) AND (s.comparison = 'worse'::text)) THEN 'Regression'::text
            WHEN ((s.status <> 'retired'::text) AND (((s.product, ''::text) IN ( SELECT alerts.product,
                alerts.version
               FROM public.alerts
              WHERE ((alerts.resolved IS NULL) AND (alerts.rule = 'silence'::text)))) OR (( SELECT monitor_health.estimator
               FROM public.monitor_health) = 'stopped'::text))) THEN 'No fresh data'::text
            WHEN (s.status = 'too-short'::text) THEN 'Too new'::text
            WHEN ((s.status <> 'retired'::text) AND (s.risk IS NOT NULL)) THEN 'On target'::text
            WHEN (s.status <> 'retired'::text) THEN 'No target'::text
            WHEN (s.status = 'retired'::text) THEN 'Retired'::text
            ELSE NULL::text
        END AS condition,
        CASE
            WHEN ((s.product, s.version) IN ( SELECT alerts.product,
                alerts.version
               FROM public.alerts
              WHERE ((alerts.resolved IS NULL) AND (alerts.rule = 'surge'::text)))) THEN 1
            WHEN ((s.product, s.version) IN ( SELECT alerts.product,
                alerts.version
               FROM public.alerts
              WHERE ((alerts.resolved IS NULL) AND (alerts.rule = 'target'::text)))) THEN 2
            WHEN ((s.product, s.version) IN ( SELECT alerts.product,
                alerts.version
               FROM public.alerts
              WHERE ((alerts.resolved IS NULL) AND (alerts.rule = 'silence'::text)))) THEN 3
            WHEN ((s.status <> 'retired'::text) AND (s.risk >= (0.25)::double precision)) THEN 4
            WHEN ((s.status <> 'retired'::text) AND (s.trend = 'worsening'::text)) THEN 5
            WHEN ((s.status <> 'retired'::text) AND (s.comparison = 'worse'::text)) THEN 6
            WHEN ((s.status <> 'retired'::text) AND (((s.product, ''::text) IN ( SELECT alerts.product,
                alerts.version
               FROM public.alerts
              WHERE ((alerts.resolved IS NULL) AND (alerts.rule = 'silence'::text)))) OR (( SELECT monitor_health.estimator
               FROM public.monitor_health) = 'stopped'::text))) THEN 7
            WHEN (s.status = 'too-short'::text) THEN 8
            WHEN ((s.status <> 'retired'::text) AND (s.risk IS NOT NULL)) THEN 9
            WHEN (s.status <> 'retired'::text) THEN 10
            WHEN (s.status = 'retired'::text) THEN 11
            ELSE NULL::integer
        END AS priority,
    s.status,
    s.trend,
    s.period,
    s.first_start,
    s.running_start,
    s.running_failures,
    s.last_failures,
    s.mean AS forecast,
    s.low,
    s.high,
    s.mtbf_hours,
    s.rate,
    s.target,
    s.target_failures,
    s.risk,
    s.predecessor,
    earlier.id AS predecessor_id,
    s.ratio,
    s.ratio_low,
    s.ratio_high,
    s.comparison
   FROM ((public.series s
     LEFT JOIN public.series total ON (((total.product = s.product) AND (total.version = ''::text))))
     LEFT JOIN public.series earlier ON (((earlier.product = s.product) AND (earlier.version = s.predecessor))))
  WHERE (s.status <> 'gone'::text);
CREATE TABLE public.spent_keys (
    digest bigint NOT NULL
);
CREATE TABLE public.suspects (
    device_id bigint NOT NULL,
    version text NOT NULL,
    failures bigint NOT NULL,
    expected double precision NOT NULL
);
CREATE VIEW public.suspect_devices AS
 SELECT d.product,
    d.name AS device,
    NULLIF(s.version, ''::text) AS version,
    s.failures,
    s.expected
   FROM (public.suspects s
     JOIN public.devices d ON ((d.id = s.device_id)));
ALTER TABLE ONLY public.alerts ALTER COLUMN id SET DEFAULT nextval('public.alerts_id_seq'::regclass);
ALTER TABLE ONLY public.notifications ALTER COLUMN id SET DEFAULT nextval('public.notifications_id_seq'::regclass);
ALTER TABLE ONLY public.rejections ALTER COLUMN id SET DEFAULT nextval('public.rejections_id_seq'::regclass);
ALTER TABLE ONLY public.runs ALTER COLUMN id SET DEFAULT nextval('public.runs_id_seq'::regclass);
ALTER TABLE ONLY public.series ALTER COLUMN id SET DEFAULT nextval('public.series_id_seq'::regclass);
INSERT INTO public.alembic_version VALUES ('0003');
INSERT INTO public.alerts VALUES (1, 'meter', '', 'target', 1, '2025-05-20 05:00:00-07', '2025-06-10 05:00:00-07', 'meter may miss its target of at most 0 failures a month in 2025-05: the chance is 94 %. The forecast is 4.2 failures (90 % range 0 to 10).');
INSERT INTO public.alerts VALUES (2, 'radio', '1.0', 'target', 1, '2025-05-20 05:00:00-07', NULL, 'radio 1.0 has missed its target of at most 2 failures a month, with 5 so far in 2025-06 (chance 100 %). The forecast is 2.7 failures (90 % range 0 to 10).');
INSERT INTO public.arrivals VALUES ('radio', '2025-01-20 04:00:00-08', 1, '2025-01-20 04:00:00-08');
INSERT INTO public.arrivals VALUES ('radio', '2025-05-20 05:00:00-07', 55, '2025-05-20 05:00:00-07');
INSERT INTO public.arrivals VALUES ('radio', '2025-06-10 05:00:00-07', 12, '2025-06-10 05:00:00-07');
INSERT INTO public.arrivals VALUES ('pump', '2025-06-10 05:00:00-07', 5, '2025-06-10 05:00:00-07');
INSERT INTO public.curves VALUES (1, 'static', '2024-09-01', 18.907489596838154);
INSERT INTO public.curves VALUES (1, 'static', '2024-10-01', 15.25570781207575);
INSERT INTO public.curves VALUES (1, 'static', '2024-11-01', 11.527894043119904);
INSERT INTO public.curves VALUES (1, 'static', '2024-12-01', 9.30140314554585);
INSERT INTO public.curves VALUES (1, 'static', '2025-01-01', 7.262840741939462);
INSERT INTO public.curves VALUES (1, 'static', '2025-02-01', 5.122251657284753);
INSERT INTO public.curves VALUES (1, 'static', '2025-03-01', 4.428153092261049);
INSERT INTO public.curves VALUES (1, 'static', '2025-04-01', 3.346110208920777);
INSERT INTO public.curves VALUES (1, 'static', '2025-05-01', 2.6998443866834454);
INSERT INTO public.curves VALUES (1, 'static', '2025-06-01', 2.0401229760026465);
INSERT INTO public.curves VALUES (1, 'static', '2025-07-01', 1.646094784989515);
INSERT INTO public.curves VALUES (1, 'static', '2025-08-01', 1.2853248141642977);
INSERT INTO public.curves VALUES (1, 'static', '2025-09-01', 0.9712488237976247);
INSERT INTO public.curves VALUES (1, 'static', '2025-10-01', 0.7836623784871273);
INSERT INTO public.curves VALUES (1, 'static', '2025-11-01', 0.5921702864306322);
INSERT INTO public.curves VALUES (1, 'dynamic', '2024-09-01', 20.26748975370439);
INSERT INTO public.curves VALUES (1, 'dynamic', '2024-10-01', 14.035771972862115);
INSERT INTO public.curves VALUES (1, 'dynamic', '2024-11-01', 10.821523708564893);
INSERT INTO public.curves VALUES (1, 'dynamic', '2024-12-01', 9.156735708884828);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-01-01', 7.56114557518799);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-02-01', 5.64086320052985);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-03-01', 5.132875889662075);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-04-01', 4.043820712006912);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-05-01', 3.3523448335305317);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-06-01', 2.5476753640564413);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-07-01', 2.0032384054293404);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-08-01', 1.4516522562337717);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-09-01', 0.9364630092974016);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-10-01', 0.5429405077191963);
INSERT INTO public.curves VALUES (1, 'dynamic', '2025-11-01', 0.16490984796410785);
INSERT INTO public.curves VALUES (2, 'static', '2024-09-01', 18.907489596838154);
INSERT INTO public.curves VALUES (2, 'static', '2024-10-01', 15.25570781207575);
INSERT INTO public.curves VALUES (2, 'static', '2024-11-01', 11.527894043119904);
INSERT INTO public.curves VALUES (2, 'static', '2024-12-01', 9.30140314554585);
INSERT INTO public.curves VALUES (2, 'static', '2025-01-01', 7.262840741939462);
INSERT INTO public.curves VALUES (2, 'static', '2025-02-01', 5.122251657284753);
INSERT INTO public.curves VALUES (2, 'static', '2025-03-01', 4.428153092261049);
INSERT INTO public.curves VALUES (2, 'static', '2025-04-01', 3.346110208920777);
INSERT INTO public.curves VALUES (2, 'static', '2025-05-01', 2.6998443866834454);
INSERT INTO public.curves VALUES (2, 'static', '2025-06-01', 2.0401229760026465);
INSERT INTO public.curves VALUES (2, 'static', '2025-07-01', 1.646094784989515);
INSERT INTO public.curves VALUES (2, 'static', '2025-08-01', 1.2853248141642977);
INSERT INTO public.curves VALUES (2, 'static', '2025-09-01', 0.9712488237976247);
INSERT INTO public.curves VALUES (2, 'static', '2025-10-01', 0.7836623784871273);
INSERT INTO public.curves VALUES (2, 'static', '2025-11-01', 0.5921702864306322);
INSERT INTO public.curves VALUES (2, 'dynamic', '2024-09-01', 20.26748975370439);
INSERT INTO public.curves VALUES (2, 'dynamic', '2024-10-01', 14.035771972862115);
INSERT INTO public.curves VALUES (2, 'dynamic', '2024-11-01', 10.821523708564893);
INSERT INTO public.curves VALUES (2, 'dynamic', '2024-12-01', 9.156735708884828);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-01-01', 7.56114557518799);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-02-01', 5.64086320052985);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-03-01', 5.132875889662075);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-04-01', 4.043820712006912);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-05-01', 3.3523448335305317);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-06-01', 2.5476753640564413);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-07-01', 2.0032384054293404);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-08-01', 1.4516522562337717);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-09-01', 0.9364630092974016);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-10-01', 0.5429405077191963);
INSERT INTO public.curves VALUES (2, 'dynamic', '2025-11-01', 0.16490984796410785);
INSERT INTO public.curves VALUES (3, 'static', '2025-01-01', 4.632977091411065);
INSERT INTO public.curves VALUES (3, 'static', '2025-02-01', 4.81157184748116);
INSERT INTO public.curves VALUES (3, 'static', '2025-03-01', 4.997051180415419);
INSERT INTO public.curves VALUES (3, 'static', '2025-04-01', 5.189680480976942);
INSERT INTO public.curves VALUES (3, 'static', '2025-05-01', 5.389735370369783);
INSERT INTO public.curves VALUES (3, 'static', '2025-06-01', 5.597502094608081);
INSERT INTO public.curves VALUES (3, 'static', '2025-07-01', 5.81327793408755);
INSERT INTO public.curves VALUES (3, 'static', '2025-08-01', 6.0373716289453885);
INSERT INTO public.curves VALUES (3, 'static', '2025-09-01', 6.270103820817205);
INSERT INTO public.curves VALUES (3, 'static', '2025-10-01', 6.511807511623058);
INSERT INTO public.curves VALUES (3, 'static', '2025-11-01', 6.762828540039048);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-01-01', 2.4361349036437447);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-02-01', 5.407120366347261);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-03-01', 6.601947486705342);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-04-01', 6.720790484253796);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-05-01', 6.195266206151753);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-06-01', 5.313562714450995);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-07-01', 4.268612128819791);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-08-01', 3.1871544231058433);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-09-01', 2.1494230313722724);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-10-01', 1.2030633253618817);
INSERT INTO public.curves VALUES (3, 'dynamic', '2025-11-01', 0.3731410838049083);
INSERT INTO public.curves VALUES (4, 'static', '2025-03-01', 0.3333333281298398);
INSERT INTO public.curves VALUES (4, 'static', '2025-04-01', 0.3333333333333332);
INSERT INTO public.curves VALUES (4, 'static', '2025-05-01', 0.3333333385368267);
INSERT INTO public.curves VALUES (4, 'static', '2025-06-01', 0.3333333437403202);
INSERT INTO public.curves VALUES (4, 'static', '2025-07-01', 0.33333334894381383);
INSERT INTO public.curves VALUES (4, 'static', '2025-08-01', 0.3333333541473075);
INSERT INTO public.curves VALUES (4, 'static', '2025-09-01', 0.3333333593508013);
INSERT INTO public.curves VALUES (4, 'static', '2025-10-01', 0.3333333645542952);
INSERT INTO public.curves VALUES (4, 'static', '2025-11-01', 0.3333333697577891);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-03-01', 0.3526255414998343);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-04-01', 0.4684637380698207);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-05-01', 0.43793064652700286);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-06-01', 0.36799599742894995);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-07-01', 0.28745184240949606);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-08-01', 0.2085754315609023);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-09-01', 0.13692790543976274);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-10-01', 0.074792080345913);
INSERT INTO public.curves VALUES (4, 'dynamic', '2025-11-01', 0.022731185369835316);
INSERT INTO public.curves VALUES (5, 'static', '2025-01-01', 4.7000767543595385);
INSERT INTO public.curves VALUES (5, 'static', '2025-02-01', 4.743133519006702);
INSERT INTO public.curves VALUES (5, 'static', '2025-03-01', 5.584348840963189);
INSERT INTO public.curves VALUES (5, 'static', '2025-04-01', 5.635506302068476);
INSERT INTO public.curves VALUES (5, 'static', '2025-05-01', 5.687132409725272);
INSERT INTO public.curves VALUES (5, 'static', '2025-06-01', 5.73923145714097);
INSERT INTO public.curves VALUES (5, 'static', '2025-07-01', 5.791807776852452);
INSERT INTO public.curves VALUES (5, 'static', '2025-08-01', 5.844865741086385);
INSERT INTO public.curves VALUES (5, 'static', '2025-09-01', 5.898409762122807);
INSERT INTO public.curves VALUES (5, 'static', '2025-10-01', 5.952444292662054);
INSERT INTO public.curves VALUES (5, 'static', '2025-11-01', 6.00697382619505);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-01-01', 2.4748551927706446);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-02-01', 5.162852381207513);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-03-01', 7.141597554799299);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-04-01', 7.14545309204251);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-05-01', 6.512548066648508);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-06-01', 5.542527462162136);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-07-01', 4.428632430709771);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-08-01', 3.294435553603293);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-09-01', 2.216381498558781);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-10-01', 1.238747865719863);
INSERT INTO public.curves VALUES (5, 'dynamic', '2025-11-01', 0.3839553349195626);
INSERT INTO public.curves VALUES (6, 'static', '2025-03-01', 1.999999997938846);
INSERT INTO public.curves VALUES (6, 'static', '2025-04-01', 9.079985943139363e-05);
INSERT INTO public.curves VALUES (6, 'static', '2025-05-01', 4.122307240628776e-09);
INSERT INTO public.curves VALUES (6, 'static', '2025-06-01', 1.8715245918392983e-13);
INSERT INTO public.curves VALUES (6, 'static', '2025-07-01', 8.496708501826726e-18);
INSERT INTO public.curves VALUES (6, 'static', '2025-08-01', 3.8574996919524125e-22);
INSERT INTO public.curves VALUES (6, 'static', '2025-09-01', 1.7513021507344774e-26);
INSERT INTO public.curves VALUES (6, 'static', '2025-10-01', 7.950899463623392e-31);
INSERT INTO public.curves VALUES (6, 'static', '2025-11-01', 3.609702771970805e-35);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-03-01', 2.1541395094149247);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-04-01', 0.43354279866243983);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-05-01', 0.25145217832827127);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-06-01', 0.16241356624002767);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-07-01', 0.10783443186682184);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-08-01', 0.0705472417692321);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-09-01', 0.04341248018888022);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-10-01', 0.02284881066811595);
INSERT INTO public.curves VALUES (6, 'dynamic', '2025-11-01', 0.006830666981175071);
INSERT INTO public.curves VALUES (7, 'static', '2025-03-01', 1.999999997938846);
INSERT INTO public.curves VALUES (7, 'static', '2025-04-01', 9.079985943139363e-05);
INSERT INTO public.curves VALUES (7, 'static', '2025-05-01', 4.122307240628776e-09);
INSERT INTO public.curves VALUES (7, 'static', '2025-06-01', 1.8715245918392983e-13);
INSERT INTO public.curves VALUES (7, 'static', '2025-07-01', 8.496708501826726e-18);
INSERT INTO public.curves VALUES (7, 'static', '2025-08-01', 3.8574996919524125e-22);
INSERT INTO public.curves VALUES (7, 'static', '2025-09-01', 1.7513021507344774e-26);
INSERT INTO public.curves VALUES (7, 'static', '2025-10-01', 7.950899463623392e-31);
INSERT INTO public.curves VALUES (7, 'static', '2025-11-01', 3.609702771970805e-35);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-03-01', 2.1541395094149247);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-04-01', 0.43354279866243983);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-05-01', 0.25145217832827127);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-06-01', 0.16241356624002767);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-07-01', 0.10783443186682184);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-08-01', 0.0705472417692321);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-09-01', 0.04341248018888022);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-10-01', 0.02284881066811595);
INSERT INTO public.curves VALUES (7, 'dynamic', '2025-11-01', 0.006830666981175071);
INSERT INTO public.device_months VALUES ('2025-01-01', 1, 1, 1, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-02-01', 3, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-02-01', 6, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-03-01', 3, 1, 1, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-03-01', 6, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-01-01', 3, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-01-01', 6, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-04-01', 3, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-02-01', 2, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-02-01', 5, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-03-01', 2, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-03-01', 5, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-04-01', 2, 1, 1, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-01-01', 2, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-01-01', 5, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-02-01', 1, 1, 6, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-02-01', 4, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-03-01', 1, 1, 6, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-03-01', 4, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-01-01', 4, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-04-01', 1, 1, 6, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-05-01', 3, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-05-01', 6, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-05-01', 2, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-04-01', 5, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-05-01', 5, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-04-01', 4, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-05-01', 4, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-05-01', 1, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-04-01', 6, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-03-01', 8, 2, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-04-01', 8, 2, 1, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-05-01', 8, 2, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-04-01', 7, 0, 0, 0, 4, NULL, 1);
INSERT INTO public.device_months VALUES ('2025-05-01', 9, 0, 0, 1, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-03-01', 10, 0, 0, 2, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-06-01', 3, 1, 1, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-06-01', 1, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-06-01', 2, 1, 0, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-06-01', 5, 1, 1, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-06-01', 11, 0, 1, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-06-01', 4, 1, 0, 0, 2, '2025-06-09 03:00:00-07', 1);
INSERT INTO public.device_months VALUES ('2025-06-01', 13, 3, 2, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-06-01', 6, 1, 1, 0, 0, NULL, NULL);
INSERT INTO public.device_months VALUES ('2025-06-01', 12, 2, 0, 0, 0, NULL, NULL);
INSERT INTO public.devices VALUES (1, 'radio', 'd1', '1.0', '2025-01-01 00:00:00-08', '2025-06-01 01:00:00-07', 19, 2, 2318400, NULL, '2025-04-21 03:00:00-07', '2025-05-01 01:00:00-07', true);
INSERT INTO public.devices VALUES (2, 'radio', 'd3', '1.0', '2025-01-01 00:00:00-08', '2025-06-01 01:00:00-07', 1, 0, 0, NULL, NULL, NULL, false);
INSERT INTO public.devices VALUES (3, 'radio', 'd2', '1.0', '2025-01-01 00:00:00-08', '2025-06-02 03:00:00-07', 2, 1, 1800, 26, '2025-03-05 02:00:00-08', '2025-03-05 02:30:00-08', false);
INSERT INTO public.devices VALUES (4, 'radio', 'd6', '1.0', '2025-01-01 00:00:00-08', '2025-06-09 03:00:00-07', 2, 0, 0, NULL, NULL, NULL, false);
INSERT INTO public.devices VALUES (5, 'radio', 'd5', '1.0', '2025-01-01 00:00:00-08', '2025-06-03 03:00:00-07', 1, 0, 0, 29, NULL, NULL, false);
INSERT INTO public.devices VALUES (6, 'radio', 'd4', '1.0', '2025-01-01 00:00:00-08', '2025-06-10 05:00:00-07', 1, 0, 0, 30, NULL, NULL, false);
INSERT INTO public.devices VALUES (7, 'radio', 'd9', '1.0', '2025-03-31 14:00:00-07', '2025-04-30 13:59:59-07', 4, 0, 0, NULL, NULL, NULL, false);
INSERT INTO public.devices VALUES (8, 'radio', 'd7', '2.0+eu/b', '2025-03-02 00:00:00-08', '2025-05-02 01:00:00-07', 1, 1, 1980000, NULL, '2025-04-09 03:00:00-07', '2025-05-02 01:00:00-07', false);
INSERT INTO public.devices VALUES (9, 'лічильник', 'л2', '0.9', '2025-04-30 15:30:00-07', '2025-04-30 15:30:00-07', 1, 0, 0, 25, NULL, NULL, false);
INSERT INTO public.devices VALUES (10, 'лічильник', 'л1', '0.9', '2025-03-04 02:00:00-08', '2025-03-04 02:30:00-08', 2, 2, 1800, NULL, '2025-03-04 02:00:00-08', '2025-03-04 02:30:00-08', false);
INSERT INTO public.devices VALUES (11, 'radio', 'd8', '', '2025-06-10 05:00:00-07', '2025-06-10 05:00:00-07', 1, 0, 0, 31, NULL, NULL, false);
INSERT INTO public.devices VALUES (12, 'pump', 'p2', '7.1', '2025-06-02 03:00:00-07', '2025-06-02 03:00:00-07', 0, 0, 0, NULL, NULL, NULL, false);
INSERT INTO public.devices VALUES (13, 'pump', 'p1', '7.1', '2025-06-01 03:00:00-07', '2025-06-02 03:00:00-07', 2, 0, 0, 28, NULL, NULL, false);
INSERT INTO public.failures VALUES (2, 1, 'i:0', 1, '2025-02-10 02:00:00-08', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (3, 1, 'i:3', 1, '2025-02-13 02:00:00-08', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (4, 1, 'i:6', 1, '2025-02-16 02:00:00-08', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (5, 1, 'i:9', 1, '2025-02-19 02:00:00-08', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (6, 1, 'i:1', 1, '2025-03-11 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (7, 1, 'i:4', 1, '2025-03-14 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (8, 1, 'i:7', 1, '2025-03-17 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (9, 1, 'i:10', 1, '2025-03-20 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (10, 1, 'i:2', 1, '2025-04-12 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (11, 1, 'i:5', 1, '2025-04-15 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (12, 1, 'i:8', 1, '2025-04-18 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (13, 1, 'i:11', 1, '2025-04-21 03:00:00-07', true, NULL, 'watchdog', NULL, '2025-05-01 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (14, 1, 'i:12', 1, '2025-02-22 02:00:00-08', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (15, 1, 'i:15', 1, '2025-02-25 02:00:00-08', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (16, 3, 'i:m3', 1, '2025-03-05 02:00:00-08', true, NULL, 'assert', '2025-03-05 02:30:00-08', '2025-03-05 02:30:00-08', '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (17, 1, 'i:13', 1, '2025-03-23 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (18, 1, 'i:16', 1, '2025-03-26 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (19, 2, 'i:in April in Kyiv', 1, '2025-03-31 15:30:00-07', true, NULL, '', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (20, 8, 'i:1', 2, '2025-04-09 03:00:00-07', true, NULL, '', NULL, '2025-05-02 01:00:00-07', '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (21, 1, 'i:14', 1, '2025-04-24 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (22, 1, 'i:17', 1, '2025-04-27 03:00:00-07', true, NULL, 'watchdog', NULL, NULL, '2025-05-20 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (23, 10, 'f:6eed77ebafa9f97e:0.9', 4, '2025-03-04 02:00:00-08', true, NULL, 'watchdog', '2025-03-04 02:30:00-08', '2025-03-04 02:30:00-08', '2025-05-20 05:00:00-07', NULL, 'log.csv');
INSERT INTO public.failures VALUES (24, 10, 'f:6eed77ebafa9f97f:0.9', 4, '2025-03-04 02:00:00-08', true, NULL, 'watchdog', '2025-03-04 02:30:00-08', '2025-03-04 02:30:00-08', '2025-05-20 05:00:00-07', NULL, 'log.csv');
INSERT INTO public.failures VALUES (25, 9, 'f:2f3b677c14c52c76:0.9', 4, '2025-04-30 15:30:00-07', true, NULL, 'o''clock', NULL, NULL, '2025-05-20 05:00:00-07', NULL, 'log.csv');
INSERT INTO public.failures VALUES (26, 3, 't:2025-06-02T10:00:00+00:00:no id', 1, '2025-06-02 03:00:00-07', true, NULL, 'no id', NULL, NULL, '2025-06-10 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (27, 13, NULL, 6, '2025-06-02 03:00:00-07', true, NULL, 'crash', NULL, NULL, '2025-06-10 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (28, 13, NULL, 6, '2025-06-02 03:00:00-07', true, NULL, 'crash', NULL, NULL, '2025-06-10 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (29, 5, 'i:conflict', 1, '2025-06-03 03:00:00-07', true, NULL, '', NULL, NULL, '2025-06-10 05:00:00-07', '2025-06-04 03:00:00-07', NULL);
INSERT INTO public.failures VALUES (30, 6, NULL, 1, '2025-06-10 05:00:00-07', false, NULL, 'neither id nor time', NULL, NULL, '2025-06-10 05:00:00-07', NULL, NULL);
INSERT INTO public.failures VALUES (31, 11, 'i:bad clock, no version', 5, '2025-06-10 05:00:00-07', false, '1970-01-01T00:00:07+00:00', '', NULL, NULL, '2025-06-10 05:00:00-07', NULL, NULL);
INSERT INTO public.fits VALUES (1, 1, 'static', '{"a": 0.025892790514607206, "b": 0.22840894673186557}', true, false, 88.16454592423555, 0.8657042327108321, 0.7683164851106652, 6, 0.9928964037363508, 36.57901474541275, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (1, 1, 'dynamic', '{"a": 0.22929364222452475, "b": 0.8726980139829765}', true, false, 87.21358877382404, 0.8664033445887938, 0.8217676633464557, 6, 0.9914772717501088, 36.65637912422201, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (2, 1, 'static', '{"a": 0.025892790514607206, "b": 0.22840894673186557}', true, false, 88.16454592423555, 0.8657042327108321, 0.7683164851106652, 6, 0.9928964037363508, 36.57901474541275, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (2, 1, 'dynamic', '{"a": 0.22929364222452475, "b": 0.8726980139829765}', true, false, 87.21358877382404, 0.8664033445887938, 0.8217676633464557, 6, 0.9914772717501088, 36.65637912422201, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (3, 1, 'static', '{"a": 0.28449063762343085, "b": -0.4705321904427769}', true, false, 498.1430094932345, 1.1925351512258793, 1.7065601927821994, 2, 0.42601526654657695, 19.715177708347337, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (3, 1, 'dynamic', '{"a": 159.82719894237547, "b": 2.778099511752543}', true, false, 59.60581774459497, 0.9690544855903717, 0.5268625395848212, 2, 0.7684104336329629, 18.24757278993778, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (4, 1, 'static', '{"a": 2.061153618190215e-09, "b": -9.999999999999998}', true, true, NULL, 3.2102598167361867e-05, 4.539992966891296e-05, 0, NULL, 6.000090799859338, 'too-little-data', 'Too little data to tell whether the curve fits. The best fit lies on a bound of the parameters, so do not read much into them.');
INSERT INTO public.fits VALUES (4, 1, 'dynamic', '{"a": 186.91341741130043, "b": 3.030197663681651}', true, false, 9.029056143673417, 0.17498129754106875, 0.240432419942144, 0, NULL, 6.475321992100879, 'too-little-data', 'Too little data to tell whether the curve fits.');
INSERT INTO public.fits VALUES (5, 1, 'static', '{"a": 0.26617068642285013, "b": -0.4655899439879001}', true, false, 520.4845392253994, 1.2707365934249837, 1.9105096006533262, 2, 0.3847141067834006, 19.874688940279714, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (5, 1, 'dynamic', '{"a": 135.13266066310982, "b": 2.7121655460293166}', true, false, 61.80415751348017, 1.3655036262070828, 0.9664426926621159, 2, 0.6167932833324994, 18.77818639948393, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (6, 1, 'static', '{"a": 44052.931498813494, "b": 9.999999999999998}', true, true, 2.000090799859525, 6.420519633472373e-05, 9.079985933782588e-05, 0, NULL, 6.613887238598785, 'too-little-data', 'Too little data to tell whether the curve fits. The best fit lies on a bound of the parameters, so do not read much into them.');
INSERT INTO public.fits VALUES (6, 1, 'dynamic', '{"a": 2.8575536419426344, "b": 0.16755277074679953}', true, false, 2.4167245172810246, 0.14059052489931953, 0.19757091670166557, 0, NULL, 7.008531570572833, 'too-little-data', 'Too little data to tell whether the curve fits.');
INSERT INTO public.fits VALUES (7, 1, 'static', '{"a": 44052.931498813494, "b": 9.999999999999998}', true, true, 2.000090799859525, 6.420519633472373e-05, 9.079985933782588e-05, 0, NULL, 6.613887238598785, 'too-little-data', 'Too little data to tell whether the curve fits. The best fit lies on a bound of the parameters, so do not read much into them.');
INSERT INTO public.fits VALUES (7, 1, 'dynamic', '{"a": 2.8575536419426344, "b": 0.16755277074679953}', true, false, 2.4167245172810246, 0.14059052489931953, 0.19757091670166557, 0, NULL, 7.008531570572833, 'too-little-data', 'Too little data to tell whether the curve fits.');
INSERT INTO public.fits VALUES (1, 2, 'static', '{"a": 0.026905019286104156, "b": 0.2473942255712151}', true, false, 85.17031874854099, 1.2596870871713013, 3.672900283867527, 7, 0.8165872543548246, 42.12803465760716, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (1, 2, 'dynamic', '{"a": 0.21837163872453527, "b": 0.8187573206201535}', true, false, 87.65945074563385, 1.492987890736998, 4.387140350963152, 7, 0.7342613792661102, 43.55315334791508, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (2, 2, 'static', '{"a": 0.026905019286104156, "b": 0.2473942255712151}', true, false, 85.17031874854099, 1.2596870871713013, 3.672900283867527, 7, 0.8165872543548246, 42.12803465760716, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (2, 2, 'dynamic', '{"a": 0.21837163872453527, "b": 0.8187573206201535}', true, false, 87.65945074563385, 1.492987890736998, 4.387140350963152, 7, 0.7342613792661102, 43.55315334791508, 'fits', 'Fits: the counts differ from the curve by no more than chance.');
INSERT INTO public.fits VALUES (3, 2, 'static', '{"a": 0.7435018953586622, "b": -0.037824156385625966}', true, false, 62.0139075007747, 4.035634975317953, 15.840106389042846, 3, 0.0012228672424569591, 38.5861291139919, 'does-not-fit', 'Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.');
INSERT INTO public.fits VALUES (3, 2, 'dynamic', '{"a": 50.940094687592506, "b": 1.9414933293139756}', true, false, 43.856216154017595, 3.442830026868681, 9.85552034552787, 3, 0.019835046329691883, 33.564901568883016, 'does-not-fit', 'Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.');
INSERT INTO public.fits VALUES (4, 2, 'static', '{"a": 0.33333332292634654, "b": -1.561048026066294e-08}', true, false, 3.000000140494327, 0.4714045207910317, 2.000000000000001, 1, 0.15729920705028094, 8.19722457733622, 'too-little-data', 'Too little data to tell whether the curve fits.');
INSERT INTO public.fits VALUES (4, 2, 'dynamic', '{"a": 10.072271239352284, "b": 1.452186879590773}', true, false, 2.3574943686515173, 0.4467134881301878, 1.3936568653829986, 1, 0.23778851211721969, 8.034633012920548, 'too-little-data', 'Too little data to tell whether the curve fits.');
INSERT INTO public.fits VALUES (5, 2, 'static', '{"a": 0.7762351410499998, "b": -0.0091191579516405}', true, false, 61.583930682182896, 4.245576630330354, 16.479676744148723, 3, 0.0009040404157306168, 39.530478622233495, 'does-not-fit', 'Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.');
INSERT INTO public.fits VALUES (5, 2, 'dynamic', '{"a": 43.44539988258396, "b": 1.8712127901216904}', true, false, 45.541986433141886, 3.7114948967979053, 10.828145771961985, 3, 0.012692395686760106, 34.8290920373946, 'does-not-fit', 'Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.');
INSERT INTO public.fits VALUES (6, 2, 'static', '{"a": 44052.93154421342, "b": 9.999999999999998}', true, true, 2.0000908019207717, 0.5773502691896257, 242582595.95498508, 1, 0, 45.22759288778484, 'too-little-data', 'Too little data to tell whether the curve fits. The best fit lies on a bound of the parameters, so do not read much into them.');
INSERT INTO public.fits VALUES (6, 2, 'dynamic', '{"a": 4.457712299700803, "b": 0.3150513837950615}', true, false, 3.2530216841198887, 0.5072941907690989, 2.672923765558521, 1, 0.10206836100947363, 10.756002863644081, 'too-little-data', 'Too little data to tell whether the curve fits.');
INSERT INTO public.fits VALUES (7, 2, 'static', '{"a": 44052.93154421342, "b": 9.999999999999998}', true, true, 2.0000908019207717, 0.5773502691896257, 242582595.95498508, 1, 0, 45.22759288778484, 'too-little-data', 'Too little data to tell whether the curve fits. The best fit lies on a bound of the parameters, so do not read much into them.');
INSERT INTO public.fits VALUES (7, 2, 'dynamic', '{"a": 4.457712299700803, "b": 0.3150513837950615}', true, false, 3.2530216841198887, 0.5072941907690989, 2.672923765558521, 1, 0.10206836100947363, 10.756002863644081, 'too-little-data', 'Too little data to tell whether the curve fits.');
INSERT INTO public.forecasts VALUES (1, 1, 1, '2025-05-01', 4.224249898150218, 0, 2, 4, 6, 10, 0.06420702591738728, 172.81174589591967, 930, 0.004542204191559374);
INSERT INTO public.forecasts VALUES (1, 1, 2, '2025-06-01', 3.562346562833911, 0, 2, 3, 5, 9, 0.10753511359550139, 204.92110667056264, 900, 0.003958162847593235);
INSERT INTO public.forecasts VALUES (1, 1, 3, '2025-07-01', 3.2208499408756097, 0, 1, 3, 5, 8, 0.14436041336496863, 226.6482491890152, 930, 0.0034632795063178597);
INSERT INTO public.forecasts VALUES (1, 1, 4, '2025-08-01', 2.830716196224687, 0, 1, 2, 4, 8, 0.18704393666824612, 257.88526627063413, 930, 0.0030437808561555773);
INSERT INTO public.forecasts VALUES (1, 1, 5, '2025-09-01', 2.4191129405420044, 0, 1, 2, 4, 7, 0.2365968981871298, 301.7635050294274, 900, 0.002687903267268894);
INSERT INTO public.forecasts VALUES (1, 1, 6, '2025-10-01', 2.218652883249103, 0, 0, 2, 3, 7, 0.2724119533519105, 329.02848638988206, 930, 0.002385648261558175);
INSERT INTO public.forecasts VALUES (2, 1, 1, '2025-05-01', 4.224249898150218, 0, 2, 4, 6, 10, 0.06420702591738728, 172.81174589591967, 930, 0.004542204191559374);
INSERT INTO public.forecasts VALUES (2, 1, 2, '2025-06-01', 3.562346562833911, 0, 2, 3, 5, 9, 0.10753511359550139, 204.92110667056264, 900, 0.003958162847593235);
INSERT INTO public.forecasts VALUES (2, 1, 3, '2025-07-01', 3.2208499408756097, 0, 1, 3, 5, 8, 0.14436041336496863, 226.6482491890152, 930, 0.0034632795063178597);
INSERT INTO public.forecasts VALUES (2, 1, 4, '2025-08-01', 2.830716196224687, 0, 1, 2, 4, 8, 0.18704393666824612, 257.88526627063413, 930, 0.0030437808561555773);
INSERT INTO public.forecasts VALUES (2, 1, 5, '2025-09-01', 2.4191129405420044, 0, 1, 2, 4, 7, 0.2365968981871298, 301.7635050294274, 900, 0.002687903267268894);
INSERT INTO public.forecasts VALUES (2, 1, 6, '2025-10-01', 2.218652883249103, 0, 0, 2, 3, 7, 0.2724119533519105, 329.02848638988206, 930, 0.002385648261558175);
INSERT INTO public.forecasts VALUES (3, 1, 1, '2025-05-01', 7.6618838265592775, 1, 4, 7, 10, 18, 0.040538137869362834, 95.27682963157393, 6, 1.2769806377598796);
INSERT INTO public.forecasts VALUES (3, 1, 2, '2025-06-01', 7.760096611539385, 0, 3, 6, 11, 21, 0.07094940314930534, 94.07099377016499, 6, 1.2933494352565642);
INSERT INTO public.forecasts VALUES (3, 1, 3, '2025-07-01', 8.028343524571406, 0, 2, 6, 11, 24, 0.10362121846768871, 90.92784803811332, 6, 1.3380572540952345);
INSERT INTO public.forecasts VALUES (3, 1, 4, '2025-08-01', 8.420422869847181, 0, 2, 6, 12, 27, 0.13555769255710898, 86.69398334067853, 6, 1.4034038116411969);
INSERT INTO public.forecasts VALUES (3, 1, 5, '2025-09-01', 8.90058214843386, 0, 1, 5, 12, 31, 0.1653760645088017, 82.01710717634916, 6, 1.48343035807231);
INSERT INTO public.forecasts VALUES (3, 1, 6, '2025-10-01', 9.44025504736921, 0, 1, 5, 12, 35, 0.19279878250379479, 77.32841923624032, 6, 1.5733758412282015);
INSERT INTO public.forecasts VALUES (4, 1, 1, '2025-05-01', 1.1490426087310714, 0, 0, 1, 2, 4, 0.4381586021403374, 635.3115145191742, 1, 1.1490426087310714);
INSERT INTO public.forecasts VALUES (4, 1, 2, '2025-06-01', 1.0834260702202017, 0, 0, 1, 2, 4, 0.4680120909026007, 673.7884753425129, 1, 1.0834260702202017);
INSERT INTO public.forecasts VALUES (4, 1, 3, '2025-07-01', 1.0272634667122404, 0, 0, 1, 2, 4, 0.49448567772741375, 710.6258751091061, 1, 1.0272634667122404);
INSERT INTO public.forecasts VALUES (4, 1, 4, '2025-08-01', 0.9791536119074411, 0, 0, 0, 1, 4, 0.5179013162137366, 745.5418548453524, 1, 0.9791536119074411);
INSERT INTO public.forecasts VALUES (4, 1, 5, '2025-09-01', 0.9379407699243478, 0, 0, 0, 1, 4, 0.5376272190382719, 778.3007450021393, 1, 0.9379407699243478);
INSERT INTO public.forecasts VALUES (4, 1, 6, '2025-10-01', 0.9026647624582448, 0, 0, 0, 1, 4, 0.5552433361021939, 808.7166247765965, 1, 0.9026647624582448);
INSERT INTO public.forecasts VALUES (5, 1, 1, '2025-05-01', 8.244166760161393, 1, 4, 7, 11, 19, 0.034287914785020815, 88.54745679425207, 7, 1.1777381085944847);
INSERT INTO public.forecasts VALUES (5, 1, 2, '2025-06-01', 8.24573625192935, 0, 3, 7, 11, 21, 0.06179812985836007, 88.5306026892618, 7, 1.1779623217041928);
INSERT INTO public.forecasts VALUES (5, 1, 3, '2025-07-01', 8.414823587329314, 0, 3, 6, 12, 24, 0.0921615962112239, 86.75167012404195, 7, 1.2021176553327593);
INSERT INTO public.forecasts VALUES (5, 1, 4, '2025-08-01', 8.70561228413417, 0, 2, 6, 12, 27, 0.12272775370972921, 83.85395261978442, 7, 1.243658897733453);
INSERT INTO public.forecasts VALUES (5, 1, 5, '2025-09-01', 9.08400568282237, 0, 2, 6, 12, 30, 0.1519219549958286, 80.36102414383248, 7, 1.297715097546053);
INSERT INTO public.forecasts VALUES (5, 1, 6, '2025-10-01', 9.52369710196414, 0, 1, 5, 13, 34, 0.17920018864058976, 76.65090480979775, 7, 1.3605281574234487);
INSERT INTO public.forecasts VALUES (6, 1, 1, '2025-05-01', 1.3021877123682906, 0, 0, 1, 2, 5, 0.4506005166419229, 560.5950609627148, NULL, NULL);
INSERT INTO public.forecasts VALUES (6, 1, 2, '2025-06-01', 1.2306923104593257, 0, 0, 1, 2, 5, 0.4800730606030456, 593.1620712959077, NULL, NULL);
INSERT INTO public.forecasts VALUES (6, 1, 3, '2025-07-01', 1.1678998361281687, 0, 0, 0, 2, 5, 0.5062277273508445, 625.0536025590192, NULL, NULL);
INSERT INTO public.forecasts VALUES (6, 1, 4, '2025-08-01', 1.113202415010236, 0, 0, 0, 2, 5, 0.5280873048613024, 655.765735105136, NULL, NULL);
INSERT INTO public.forecasts VALUES (6, 1, 5, '2025-09-01', 1.0658509283401325, 0, 0, 0, 1, 5, 0.5477203897431612, 684.8987795477565, NULL, NULL);
INSERT INTO public.forecasts VALUES (6, 1, 6, '2025-10-01', 1.0250430350612652, 0, 0, 0, 1, 4, 0.5653118949738474, 712.1652213912844, NULL, NULL);
INSERT INTO public.forecasts VALUES (7, 1, 1, '2025-05-01', 1.3021877123682906, 0, 0, 1, 2, 5, 0.4506005166419229, 560.5950609627148, NULL, NULL);
INSERT INTO public.forecasts VALUES (7, 1, 2, '2025-06-01', 1.2306923104593257, 0, 0, 1, 2, 5, 0.4800730606030456, 593.1620712959077, NULL, NULL);
INSERT INTO public.forecasts VALUES (7, 1, 3, '2025-07-01', 1.1678998361281687, 0, 0, 0, 2, 5, 0.5062277273508445, 625.0536025590192, NULL, NULL);
INSERT INTO public.forecasts VALUES (7, 1, 4, '2025-08-01', 1.113202415010236, 0, 0, 0, 2, 5, 0.5280873048613024, 655.765735105136, NULL, NULL);
INSERT INTO public.forecasts VALUES (7, 1, 5, '2025-09-01', 1.0658509283401325, 0, 0, 0, 1, 5, 0.5477203897431612, 684.8987795477565, NULL, NULL);
INSERT INTO public.forecasts VALUES (7, 1, 6, '2025-10-01', 1.0250430350612652, 0, 0, 0, 1, 4, 0.5653118949738474, 712.1652213912844, NULL, NULL);
INSERT INTO public.forecasts VALUES (1, 2, 1, '2025-06-01', 1.6063193943848428, 0, 0, 1, 2, 6, 0.4044465838559505, 454.45507447138885, 900, 0.0017847993270942697);
INSERT INTO public.forecasts VALUES (1, 2, 2, '2025-07-01', 1.4716280872502516, 0, 0, 1, 2, 5, 0.4334682676908418, 496.04924391189803, 930, 0.001582395792742206);
INSERT INTO public.forecasts VALUES (1, 2, 3, '2025-08-01', 1.310774041200019, 0, 0, 1, 2, 5, 0.4678756354887118, 556.9228387615016, 930, 0.0014094344529032464);
INSERT INTO public.forecasts VALUES (1, 2, 4, '2025-09-01', 1.1353590574143144, 0, 0, 0, 2, 5, 0.5074969085002671, 642.9684030200227, 900, 0.0012615100637936828);
INSERT INTO public.forecasts VALUES (1, 2, 5, '2025-10-01', 1.055409187984116, 0, 0, 0, 2, 4, 0.5309683660765927, 691.6748577813087, 930, 0.0011348485892302325);
INSERT INTO public.forecasts VALUES (1, 2, 6, '2025-11-01', 0.9235918518885083, 0, 0, 0, 1, 4, 0.5661587654132095, 790.3924211840299, 900, 0.0010262131687650093);
INSERT INTO public.forecasts VALUES (2, 2, 1, '2025-06-01', 1.6063193943848428, 0, 0, 1, 2, 6, 0.4044465838559505, 454.45507447138885, 900, 0.0017847993270942697);
INSERT INTO public.forecasts VALUES (2, 2, 2, '2025-07-01', 1.4716280872502516, 0, 0, 1, 2, 5, 0.4334682676908418, 496.04924391189803, 930, 0.001582395792742206);
INSERT INTO public.forecasts VALUES (2, 2, 3, '2025-08-01', 1.310774041200019, 0, 0, 1, 2, 5, 0.4678756354887118, 556.9228387615016, 930, 0.0014094344529032464);
INSERT INTO public.forecasts VALUES (2, 2, 4, '2025-09-01', 1.1353590574143144, 0, 0, 0, 2, 5, 0.5074969085002671, 642.9684030200227, 900, 0.0012615100637936828);
INSERT INTO public.forecasts VALUES (2, 2, 5, '2025-10-01', 1.055409187984116, 0, 0, 0, 2, 4, 0.5309683660765927, 691.6748577813087, 930, 0.0011348485892302325);
INSERT INTO public.forecasts VALUES (2, 2, 6, '2025-11-01', 0.9235918518885083, 0, 0, 0, 1, 4, 0.5661587654132095, 790.3924211840299, 900, 0.0010262131687650093);
INSERT INTO public.forecasts VALUES (3, 2, 1, '2025-06-01', 2.716625530907275, 0, 0, 1, 4, 10, 0.3449530835598864, 268.7157253345112, 6, 0.4527709218178792);
INSERT INTO public.forecasts VALUES (3, 2, 2, '2025-07-01', 2.5931707511676207, 0, 0, 1, 4, 10, 0.3741613232985095, 281.5086510100828, 6, 0.43219512519460346);
INSERT INTO public.forecasts VALUES (3, 2, 3, '2025-08-01', 2.4820855739352785, 0, 0, 1, 3, 10, 0.4008039580393039, 294.10750687479526, 6, 0.4136809289892131);
INSERT INTO public.forecasts VALUES (3, 2, 4, '2025-09-01', 2.3847118646487635, 0, 0, 1, 3, 10, 0.4251770508187157, 306.11664697173774, 6, 0.3974519774414606);
INSERT INTO public.forecasts VALUES (3, 2, 5, '2025-10-01', 2.300801762179585, 0, 0, 1, 3, 10, 0.44746472865247056, 317.2807027531393, 6, 0.38346696036326416);
INSERT INTO public.forecasts VALUES (3, 2, 6, '2025-11-01', 2.2293516115513747, 0, 0, 1, 3, 10, 0.4675567111036987, 327.4494683644825, 6, 0.3715586019252291);
INSERT INTO public.forecasts VALUES (4, 2, 1, '2025-06-01', 0.6704430186224059, 0, 0, 0, 1, 3, 0.5974890980361445, 1088.8322791397977, 1, 0.6704430186224059);
INSERT INTO public.forecasts VALUES (4, 2, 2, '2025-07-01', 0.6419094626381211, 0, 0, 0, 1, 3, 0.6158633042806875, 1137.2320280181634, 1, 0.6419094626381211);
INSERT INTO public.forecasts VALUES (4, 2, 3, '2025-08-01', 0.6166505033020938, 0, 0, 0, 1, 3, 0.6323177988315545, 1183.8148125898422, 1, 0.6166505033020938);
INSERT INTO public.forecasts VALUES (4, 2, 4, '2025-09-01', 0.5944702120692018, 0, 0, 0, 1, 3, 0.6462937456956318, 1227.9841532497533, 1, 0.5944702120692018);
INSERT INTO public.forecasts VALUES (4, 2, 5, '2025-10-01', 0.5750994562753337, 0, 0, 0, 1, 3, 0.6587670576030725, 1269.3456619275717, 1, 0.5750994562753337);
INSERT INTO public.forecasts VALUES (4, 2, 6, '2025-11-01', 0.558249280263241, 0, 0, 0, 1, 3, 0.669949745606703, 1307.6595453123923, 1, 0.558249280263241);
INSERT INTO public.forecasts VALUES (5, 2, 1, '2025-06-01', 2.8193470899566813, 0, 0, 1, 4, 11, 0.3523447474258755, 258.9251967593732, 7, 0.4027638699938116);
INSERT INTO public.forecasts VALUES (5, 2, 2, '2025-07-01', 2.6928468183652283, 0, 0, 1, 4, 11, 0.3808200244772823, 271.08857251790056, 7, 0.38469240262360405);
INSERT INTO public.forecasts VALUES (5, 2, 3, '2025-08-01', 2.578034473681149, 0, 0, 1, 4, 11, 0.40685439307526916, 283.16145786741185, 7, 0.368290639097307);
INSERT INTO public.forecasts VALUES (5, 2, 4, '2025-09-01', 2.4768260267871267, 0, 0, 1, 3, 10, 0.43072643839940317, 294.73204500638127, 7, 0.3538322895410181);
INSERT INTO public.forecasts VALUES (5, 2, 5, '2025-10-01', 2.3892623402546045, 0, 0, 1, 3, 10, 0.4526051433273235, 305.5336317410041, 7, 0.3413231914649435);
INSERT INTO public.forecasts VALUES (5, 2, 6, '2025-11-01', 2.3144616508983926, 0, 0, 1, 3, 10, 0.4723447136485907, 315.4081208114378, 7, 0.3306373786997704);
INSERT INTO public.forecasts VALUES (6, 2, 1, '2025-06-01', 1.1181231030635543, 0, 0, 1, 2, 4, 0.45476404032356343, 652.8798108185648, NULL, NULL);
INSERT INTO public.forecasts VALUES (6, 2, 2, '2025-07-01', 1.0578927145062869, 0, 0, 1, 2, 4, 0.4842330637779054, 690.0510703873098, NULL, NULL);
INSERT INTO public.forecasts VALUES (6, 2, 3, '2025-08-01', 1.0052906538216972, 0, 0, 0, 1, 4, 0.510165690657583, 726.1581486158689, NULL, NULL);
INSERT INTO public.forecasts VALUES (6, 2, 4, '2025-09-01', 0.9595696975405905, 0, 0, 0, 1, 4, 0.5331112303371008, 760.757662388688, NULL, NULL);
INSERT INTO public.forecasts VALUES (6, 2, 5, '2025-10-01', 0.9199531161691069, 0, 0, 0, 1, 4, 0.5533608814766837, 793.5186991266308, NULL, NULL);
INSERT INTO public.forecasts VALUES (6, 2, 6, '2025-11-01', 0.8857018233484546, 0, 0, 0, 1, 4, 0.5710547199258742, 824.2051452939168, NULL, NULL);
INSERT INTO public.forecasts VALUES (7, 2, 1, '2025-06-01', 1.1181231030635543, 0, 0, 1, 2, 4, 0.45476404032356343, 652.8798108185648, NULL, NULL);
INSERT INTO public.forecasts VALUES (7, 2, 2, '2025-07-01', 1.0578927145062869, 0, 0, 1, 2, 4, 0.4842330637779054, 690.0510703873098, NULL, NULL);
INSERT INTO public.forecasts VALUES (7, 2, 3, '2025-08-01', 1.0052906538216972, 0, 0, 0, 1, 4, 0.510165690657583, 726.1581486158689, NULL, NULL);
INSERT INTO public.forecasts VALUES (7, 2, 4, '2025-09-01', 0.9595696975405905, 0, 0, 0, 1, 4, 0.5331112303371008, 760.757662388688, NULL, NULL);
INSERT INTO public.forecasts VALUES (7, 2, 5, '2025-10-01', 0.9199531161691069, 0, 0, 0, 1, 4, 0.5533608814766837, 793.5186991266308, NULL, NULL);
INSERT INTO public.forecasts VALUES (7, 2, 6, '2025-11-01', 0.8857018233484546, 0, 0, 0, 1, 4, 0.5710547199258742, 824.2051452939168, NULL, NULL);
INSERT INTO public.imported_counts VALUES (3, '2024-09-01', 'month', 19, 900, false);
INSERT INTO public.imported_counts VALUES (3, '2024-10-01', 'month', 14, 930, false);
INSERT INTO public.imported_counts VALUES (3, '2024-11-01', 'month', 13, 900, false);
INSERT INTO public.imported_counts VALUES (3, '2024-12-01', 'month', 9, 930, false);
INSERT INTO public.imported_counts VALUES (3, '2025-01-01', 'month', 8, 930, false);
INSERT INTO public.imported_counts VALUES (3, '2025-02-01', 'month', 5, 840, false);
INSERT INTO public.imported_counts VALUES (3, '2025-03-01', 'month', 6, 930, false);
INSERT INTO public.imported_counts VALUES (3, '2025-04-01', 'month', 3, 900, false);
INSERT INTO public.memos VALUES ('', 'workers', '{"failcast-ingest":{"filters":["failcast/#","acme/+/crashes","acme/+/uptime","acme/+/firmware","acme/+/log","acme/+/reboot","acme/+/month","acme/+/alive","tele/+/INFO1","tele/+/STATE","tele/+/INFO3","+/bridge/info","+/bridge/health","+/bridge/response/restart"],"connected":"2025-06-10T12:00:00Z"}}');
INSERT INTO public.memos VALUES ('', 'receipts failcast-ingest 0', '[77,["132f6396fd039aaa","4d829fe42e950150","ab085562a68295d0","99aba813b48e0a35","819bfdc8d2d88814","df2b2655e5f7ce64","80bd5122f230b582","4d9acb54cf1be932","942e1e3a80674e5b","f2a2c0b631f71cdd"]]');
INSERT INTO public.memos VALUES ('', 'topic fc650d74b4dcb83a', '6304e06c466d33e6');
INSERT INTO public.memos VALUES ('', 'topic 2db94826b6c8dbf0', 'bdbcf67ac7cb0cb6');
INSERT INTO public.memos VALUES ('', 'topic 71932ef0b5d23abd', 'c794a2c4ebb83a5f');
INSERT INTO public.memos VALUES ('', 'topic 530d671f97d27b7a', '4e57948ec064eb0a');
INSERT INTO public.memos VALUES ('', 'topic 887887a2c3925c6a', '4e57948ec064eb0a');
INSERT INTO public.memos VALUES ('', 'topic e0fb10ff8b705640', 'fea4725459d07bd0');
INSERT INTO public.memos VALUES ('', 'topic c09bdb51629cebea', '72929c3e1289324b');
INSERT INTO public.memos VALUES ('pump', 'p2', '{"version":"7.1","readings":{"uptime":[5000.0,"2025-06-02T10:00:00Z",true,"7.1"]}}');
INSERT INTO public.memos VALUES ('pump', 'p1', '{"version":"7.1","readings":{"crash-counter ":[6,"2025-06-02T10:00:00Z",true,"7.1"]}}');
INSERT INTO public.meta VALUES ('timezone', 'Europe/Kyiv');
INSERT INTO public.notifications VALUES (1, 'summary 2025-04', 'json 39046636', NULL, 'summary', 'Failures in 2025-04', 'Alerts firing: 2.
meter: 3, improving; next month about 4 (0 to 10); 94 % chance of missing its target.
radio 1.0: 11, steady; next month about 8 (1 to 18); 83 % chance of missing its target.
radio: 12, steady; next month about 8 (1 to 19).
meter 3.0: 3, improving; next month about 4 (0 to 10).
radio 2.0+eu/b: 1, steady; next month about 1 (0 to 4).
лічильник 0.9: 0, steady; next month about 1 (0 to 5).
лічильник: 0, steady; next month about 1 (0 to 5).
http://127.0.0.1:8080', '2025-05-20 05:00:00-07', 1, NULL, '2025-05-20 05:00:00-07', NULL);
INSERT INTO public.notifications VALUES (2, 'alert 1 firing', 'json 39046636', 1, 'firing', '[FIRING] meter: target at risk', 'meter may miss its target of at most 0 failures a month in 2025-05: the chance is 94 %. The forecast is 4.2 failures (90 % range 0 to 10).
http://127.0.0.1:8080/release?product=meter', '2025-05-20 05:00:00-07', 1, NULL, '2025-05-20 05:00:00-07', NULL);
INSERT INTO public.notifications VALUES (3, 'alert 2 firing', 'json 39046636', 2, 'firing', '[FIRING] radio 1.0: target at risk', 'radio 1.0 may miss its target of at most 2 failures a month in 2025-05: the chance is 83 %. The forecast is 7.7 failures (90 % range 1 to 18).
http://127.0.0.1:8080/release?product=radio&version=1.0', '2025-05-20 05:00:00-07', 1, NULL, '2025-05-20 05:00:00-07', NULL);
INSERT INTO public.notifications VALUES (4, 'summary 2025-05', 'json 39046636', NULL, 'summary', 'Failures in 2025-05', 'Alerts firing: 1.
radio 1.0: 0, steady; next month about 3 (0 to 10); 100 % chance of missing its target.
лічильник 0.9: 1, steady; next month about 1 (0 to 4).
лічильник: 1, steady; next month about 1 (0 to 4).
meter 3.0: 0, improving; next month about 2 (0 to 6).
meter: 0, improving; next month about 2 (0 to 6).
radio 2.0+eu/b: 0, steady; next month about 1 (0 to 3).
radio: 0, steady; next month about 3 (0 to 11).
http://127.0.0.1:8080', '2025-06-10 05:00:00-07', 1, '2025-06-10 05:00:00-07', NULL, 'the service answered 500');
INSERT INTO public.notifications VALUES (5, 'alert 1 resolved', 'json 39046636', 1, 'resolved', '[RESOLVED] meter: target at risk', 'The alert for meter has ended. It last read: meter may miss its target of at most 0 failures a month in 2025-05: the chance is 94 %. The forecast is 4.2 failures (90 % range 0 to 10).
http://127.0.0.1:8080/release?product=meter', '2025-06-10 05:00:00-07', 1, '2025-06-10 05:00:00-07', NULL, 'the service answered 500');
INSERT INTO public.points VALUES (1, '2024-09-01', 19, 900, 0.021111111111111112);
INSERT INTO public.points VALUES (1, '2024-10-01', 14, 930, 0.015053763440860216);
INSERT INTO public.points VALUES (1, '2024-11-01', 13, 900, 0.014444444444444444);
INSERT INTO public.points VALUES (1, '2024-12-01', 9, 930, 0.00967741935483871);
INSERT INTO public.points VALUES (1, '2025-01-01', 8, 930, 0.008602150537634409);
INSERT INTO public.points VALUES (1, '2025-02-01', 5, 840, 0.005952380952380952);
INSERT INTO public.points VALUES (1, '2025-03-01', 6, 930, 0.0064516129032258064);
INSERT INTO public.points VALUES (1, '2025-04-01', 3, 900, 0.0033333333333333335);
INSERT INTO public.points VALUES (1, '2025-05-01', 0, NULL, NULL);
INSERT INTO public.points VALUES (2, '2024-09-01', 19, 900, 0.021111111111111112);
INSERT INTO public.points VALUES (2, '2024-10-01', 14, 930, 0.015053763440860216);
INSERT INTO public.points VALUES (2, '2024-11-01', 13, 900, 0.014444444444444444);
INSERT INTO public.points VALUES (2, '2024-12-01', 9, 930, 0.00967741935483871);
INSERT INTO public.points VALUES (2, '2025-01-01', 8, 930, 0.008602150537634409);
INSERT INTO public.points VALUES (2, '2025-02-01', 5, 840, 0.005952380952380952);
INSERT INTO public.points VALUES (2, '2025-03-01', 6, 930, 0.0064516129032258064);
INSERT INTO public.points VALUES (2, '2025-04-01', 3, 900, 0.0033333333333333335);
INSERT INTO public.points VALUES (2, '2025-05-01', 0, NULL, NULL);
INSERT INTO public.points VALUES (3, '2025-01-01', 1, 6, 0.16666666666666666);
INSERT INTO public.points VALUES (3, '2025-02-01', 6, 6, 1);
INSERT INTO public.points VALUES (3, '2025-03-01', 7, 6, 1.1666666666666667);
INSERT INTO public.points VALUES (3, '2025-04-01', 11, 6, 1.8333333333333333);
INSERT INTO public.points VALUES (3, '2025-05-01', 0, 6, 0);
INSERT INTO public.points VALUES (4, '2025-03-01', 0, 1, 0);
INSERT INTO public.points VALUES (4, '2025-04-01', 1, 1, 1);
INSERT INTO public.points VALUES (4, '2025-05-01', 0, 1, 0);
INSERT INTO public.points VALUES (5, '2025-01-01', 1, 6, 0.16666666666666666);
INSERT INTO public.points VALUES (5, '2025-02-01', 6, 6, 1);
INSERT INTO public.points VALUES (5, '2025-03-01', 7, 7, 1);
INSERT INTO public.points VALUES (5, '2025-04-01', 12, 7, 1.7142857142857142);
INSERT INTO public.points VALUES (5, '2025-05-01', 0, 7, 0);
INSERT INTO public.points VALUES (6, '2025-03-01', 2, NULL, NULL);
INSERT INTO public.points VALUES (6, '2025-04-01', 0, NULL, NULL);
INSERT INTO public.points VALUES (6, '2025-05-01', 1, NULL, NULL);
INSERT INTO public.points VALUES (7, '2025-03-01', 2, NULL, NULL);
INSERT INTO public.points VALUES (7, '2025-04-01', 0, NULL, NULL);
INSERT INTO public.points VALUES (7, '2025-05-01', 1, NULL, NULL);
INSERT INTO public.rejection_days VALUES ('2025-01-20', 'not-json', 1);
INSERT INTO public.rejection_days VALUES ('2025-05-20', 'not-json', 1);
INSERT INTO public.rejection_days VALUES ('2025-06-10', 'bad-time', 1);
INSERT INTO public.rejection_days VALUES ('2025-06-10', 'not-json', 1);
INSERT INTO public.rejections VALUES (2, '2025-05-20 05:00:00-07', 'failcast/radio/d1/failure', '\xfe0020676172626c6564', 'not-json', 'expecting value at character 1');
INSERT INTO public.rejections VALUES (3, '2025-06-10 05:00:00-07', 'failcast/radio/d8/failure', '\x7b2274696d65223a202230332f30342f32303235227d', 'bad-time', 'time is ''03/04/2025''; write it like 2026-03-04T10:00:00Z, or as epoch seconds');
INSERT INTO public.rejections VALUES (4, '2025-06-10 05:00:00-07', 'failcast/radio/d1/failure', '\xfe0020676172626c6564', 'not-json', 'expecting value at character 1');
INSERT INTO public.release_days VALUES (1, '2025-01-15', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-01-01', 0, 0, 0, 6);
INSERT INTO public.release_days VALUES (1, '2025-02-01', 0, 0, 0, 6);
INSERT INTO public.release_days VALUES (1, '2025-03-01', 0, 0, 0, 6);
INSERT INTO public.release_days VALUES (1, '2025-04-01', 1, 4, 0, 6);
INSERT INTO public.release_days VALUES (1, '2025-02-10', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-02-13', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-02-16', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-02-19', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-03-11', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-03-14', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-03-17', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-03-20', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-04-12', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-04-15', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-04-18', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-04-21', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-05-01', 0, 0, 0, 6);
INSERT INTO public.release_days VALUES (1, '2025-02-22', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-02-25', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (2, '2025-03-02', 0, 0, 0, 1);
INSERT INTO public.release_days VALUES (1, '2025-03-05', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-03-23', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-03-26', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (2, '2025-04-02', 0, 0, 0, 1);
INSERT INTO public.release_days VALUES (2, '2025-04-09', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-04-24', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-04-27', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (2, '2025-05-02', 0, 0, 0, 1);
INSERT INTO public.release_days VALUES (4, '2025-03-04', 0, 0, 2, 0);
INSERT INTO public.release_days VALUES (4, '2025-05-01', 0, 0, 1, 0);
INSERT INTO public.release_days VALUES (1, '2025-06-01', 0, 2, 0, 6);
INSERT INTO public.release_days VALUES (6, '2025-06-01', 0, 0, 0, 1);
INSERT INTO public.release_days VALUES (1, '2025-06-02', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (6, '2025-06-02', 2, 0, 0, 2);
INSERT INTO public.release_days VALUES (1, '2025-06-03', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (1, '2025-06-10', 1, 0, 0, 0);
INSERT INTO public.release_days VALUES (5, '2025-06-10', 1, 0, 0, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-01-01', '', 1, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-02-01', 'watchdog', 6, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-03-01', 'watchdog', 6, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-04-01', 'watchdog', 6, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-03-01', 'assert', 1, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-04-01', '', 1, 0);
INSERT INTO public.release_kinds VALUES (2, '2025-04-01', '', 1, 0);
INSERT INTO public.release_kinds VALUES (4, '2025-03-01', 'watchdog', 0, 2);
INSERT INTO public.release_kinds VALUES (4, '2025-05-01', 'o''clock', 0, 1);
INSERT INTO public.release_kinds VALUES (1, '2025-06-01', 'no id', 1, 0);
INSERT INTO public.release_kinds VALUES (6, '2025-06-01', 'crash', 2, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-06-01', '', 1, 0);
INSERT INTO public.release_kinds VALUES (1, '2025-06-01', 'neither id nor time', 1, 0);
INSERT INTO public.release_kinds VALUES (5, '2025-06-01', '', 1, 0);
INSERT INTO public.releases VALUES (1, 'radio', '1.0');
INSERT INTO public.releases VALUES (2, 'radio', '2.0+eu/b');
INSERT INTO public.releases VALUES (3, 'meter', '3.0');
INSERT INTO public.releases VALUES (4, 'лічильник', '0.9');
INSERT INTO public.releases VALUES (5, 'radio', '');
INSERT INTO public.releases VALUES (6, 'pump', '7.1');
INSERT INTO public.runs VALUES (1, NULL, '2025-05-20 05:00:00-07', NULL, '2025-05-20 05:00:00-07', '2025-05-20', 7, 7);
INSERT INTO public.runs VALUES (2, NULL, '2025-06-10 05:00:00-07', NULL, '2025-06-10 05:00:00-07', '2025-06-10', 9, 9);
INSERT INTO public.series VALUES (1, 'meter', '3.0', 2, 'db17cb32e6098c9937aeb3fbbabce211', 'ok', 'month', '2024-09-01', '2025-06-01', 0, 0, 'improving', 1.6063193943848428, 0, 6, 454.45507447138885, 0.0017847993270942697, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"meter 3.0","product":"meter","version":"3.0","status":"ok","period":"month","period_hours":730.0,"periods":["2024-09","2024-10","2024-11","2024-12","2025-01","2025-02","2025-03","2025-04","2025-05"],"counts":[19,14,13,9,8,5,6,3,0],"exposure":[900.0,930.0,900.0,930.0,930.0,840.0,930.0,900.0,null],"rates":[0.021111111111111112,0.015053763440860216,0.014444444444444444,0.00967741935483871,0.008602150537634409,0.005952380952380952,0.0064516129032258064,0.0033333333333333335,null],"trend":{"laplace":-5.593087146765273,"verdict":"improving"},"models":{"static":{"params":{"a":0.026905019286104156,"b":0.2473942255712151},"converged":true,"on_bound":false,"fitted":[18.907489596838154,15.25570781207575,11.527894043119904,9.30140314554585,7.262840741939462,5.122251657284753,4.428153092261049,3.346110208920777,2.6998443866834454],"forecast":[2.0401229760026465,1.646094784989515,1.2853248141642977,0.9712488237976247,0.7836623784871273,0.5921702864306322],"total":85.17031874854099,"lifetime":15,"rmsd":1.2596870871713013,"chi2":3.672900283867527,"chi2_df":7,"chi2_p":0.8165872543548246,"loglik":-19.06401732880358,"aic":42.12803465760716,"bic":42.522483812279596,"verdict":"fits","note":"Fits: the counts differ from the curve by no more than chance.","indicators":{"intensity":2.6998443866834454,"mtbf_hours":270.3859539463124,"p_no_failure":0.06721597162622785,"p_failure":0.9327840283737722},"growth":null},"dynamic":{"params":{"a":0.21837163872453527,"b":0.8187573206201535},"converged":true,"on_bound":false,"fitted":[20.26748975370439,14.035771972862115,10.821523708564893,9.156735708884828,7.56114557518799,5.64086320052985,5.132875889662075,4.043820712006912,3.3523448335305317],"forecast":[2.5476753640564413,2.0032384054293404,1.4516522562337717,0.9364630092974016,0.5429405077191963,0.16490984796410785],"total":87.65945074563385,"lifetime":15,"rmsd":1.492987890736998,"chi2":4.387140350963152,"chi2_df":7,"chi2_p":0.7342613792661102,"loglik":-19.77657667395754,"aic":43.55315334791508,"bic":43.947602502587515,"verdict":"fits","note":"Fits: the counts differ from the curve by no more than chance.","indicators":{"intensity":3.3523448335305317,"mtbf_hours":217.7580279625346,"p_no_failure":0.035002183506783906,"p_failure":0.9649978164932161},"growth":null}},"forecast":[{"step":1,"mean":1.6063193943848428,"p_no_failure":0.4044465838559505,"mtbf_hours":454.45507447138885,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":6},"cumulative":{"mean":1.6063193943848428,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":6},"distribution":{"weights":[0.3098303119456631,0.29099168258214164,0.357976939221207,0.04120106625098827],"means":[2.499220095782961,2.2429765092041767,0.3095181053172816,1.6625152293316128],"shapes":[3.7653326039332673,2.017323571798679,0.8614287748064318,0.5099318205691193]}},"exposure":900.0,"rate":0.0017847993270942697,"distribution":{"weights":[0.3098303119456631,0.29099168258214164,0.357976939221207,0.04120106625098827],"means":[2.499220095782961,2.2429765092041767,0.3095181053172816,1.6625152293316128],"shapes":[3.7653326039332673,2.017323571798679,0.8614287748064318,0.5099318205691193]}},{"step":2,"mean":1.4716280872502516,"p_no_failure":0.4334682676908418,"mtbf_hours":496.04924391189803,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":3.076005105071674,"quantiles":{"0.05":0,"0.25":0,"0.5":2,"0.75":5,"0.95":10},"distribution":{"weights":[0.29044020265958276,0.2719318062839648,0.357976939221207,0.0796510518352455],"means":[4.824094226430405,4.3864791501072204,0.6198095066690992,3.266667365840745],"shapes":[3.8479345225336554,2.143434427072937,0.8709425581313299,0.9755903735118134]}},"exposure":930.0,"rate":0.001582395792742206,"distribution":{"weights":[0.2963207694227491,0.27434145840102014,0.357976939221207,0.07136083295502366],"means":[2.3390166615486465,2.1256538988935136,0.3102914013518177,1.1812742384861485],"shapes":[3.289123618438498,1.6671602218787702,0.8281254646095717,0.5431630579684229]}},{"step":3,"mean":1.310774041200019,"p_no_failure":0.4678756354887118,"mtbf_hours":556.9228387615016,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":4.381603528731986,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":7,"0.95":14},"distribution":{"weights":[0.2726031378610972,0.25388530440358886,0.357976939221207,0.1155346185141069],"means":[6.942787366445416,6.34887367214641,0.9210699439050968,4.737717490875961],"shapes":[3.744575613197221,2.0987413207646695,0.8661982070794438,1.2000819070714954]}},"exposure":930.0,"rate":0.0014094344529032464,"distribution":{"weights":[0.282759068327177,0.2593234613541515,0.357976939221207,0.09994053109746444],"means":[2.1259131764684347,1.9529964253277616,0.30126043723599755,0.9540746759278452],"shapes":[2.886980384654715,1.4207424892584115,0.7972734008393111,0.560695571723516]}},{"step":4,"mean":1.1353590574143144,"p_no_failure":0.5074969085002671,"mtbf_hours":642.9684030200227,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":5},"cumulative":{"mean":5.506600761609719,"quantiles":{"0.05":0,"0.25":1,"0.5":4,"0.75":8,"0.95":17},"distribution":{"weights":[0.25596341121621347,0.23703564686055897,0.357976939221207,0.14902400270202054],"means":[8.819227724747916,8.08755278645033,1.2043330571488815,6.046270162505672],"shapes":[3.6061184951573115,2.0237316602254416,0.8580090029277623,1.3098674335114102]}},"exposure":900.0,"rate":0.0012615100637936828,"distribution":{"weights":[0.2695094678311359,0.24549022566178433,0.357976939221207,0.12702336728587277],"means":[1.8778768672810766,1.7386529683471323,0.2832631132437848,0.7953614567095342],"shapes":[2.5447657344405528,1.2381054694623255,0.7686126346967647,0.5641353983952196]}},{"step":5,"mean":1.055409187984116,"p_no_failure":0.5309683660765927,"mtbf_hours":691.6748577813087,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":4},"cumulative":{"mean":6.550779236126273,"quantiles":{"0.05":0,"0.25":1,"0.5":4,"0.75":10,"0.95":20},"distribution":{"weights":[0.2404316578153012,0.22131155014369724,0.357976939221207,0.18027985281979453],"means":[10.600215419426625,9.734114508173654,1.4889248550544651,7.293544540030251],"shapes":[3.4529818944066295,1.9398694888323178,0.8485851230615727,1.3598566664917524]}},"exposure":930.0,"rate":0.0011348485892302325,"distribution":{"weights":[0.25672715265654533,0.23260775065284894,0.357976939221207,0.15268815746939865],"means":[1.7795009114509353,1.6545059661589925,0.28459179790558364,0.7324390818478574],"shapes":[2.2524202532381397,1.096871348675012,0.741994082405146,0.5585070588161326]}},{"step":6,"mean":0.9235918518885083,"p_no_failure":0.5661587654132095,"mtbf_hours":790.3924211840299,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":4},"cumulative":{"mean":7.457608701095033,"quantiles":{"0.05":0,"0.25":1,"0.5":5,"0.75":11,"0.95":23},"distribution":{"weights":[0.22586769860777156,0.20670335201862,0.357976939221207,0.20945201015240142],"means":[12.18791152035159,11.196973422350629,1.7568821620905641,8.409458262327817],"shapes":[3.3070694761838215,1.862770638641044,0.8387097836726867,1.3795779454549322]}},"exposure":900.0,"rate":0.0010262131687650093,"distribution":{"weights":[0.2444505614715629,0.22056294043172003,0.357976939221207,0.17700955887551004],"means":[1.5869561414617985,1.475989565384979,0.26795730703609894,0.6450973472859025],"shapes":[2.0023344965892904,0.9838878557989271,0.7184444132876123,0.5473644569051633]}}],"comparison":null}');
INSERT INTO public.series VALUES (2, 'meter', '', 2, 'edaedaa83f9e36a9460badd86df384ff', 'ok', 'month', '2024-09-01', '2025-06-01', 0, 0, 'improving', 1.6063193943848428, 0, 6, 454.45507447138885, 0.0017847993270942697, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"meter","product":"meter","version":null,"status":"ok","period":"month","period_hours":730.0,"periods":["2024-09","2024-10","2024-11","2024-12","2025-01","2025-02","2025-03","2025-04","2025-05"],"counts":[19,14,13,9,8,5,6,3,0],"exposure":[900.0,930.0,900.0,930.0,930.0,840.0,930.0,900.0,null],"rates":[0.021111111111111112,0.015053763440860216,0.014444444444444444,0.00967741935483871,0.008602150537634409,0.005952380952380952,0.0064516129032258064,0.0033333333333333335,null],"trend":{"laplace":-5.593087146765273,"verdict":"improving"},"models":{"static":{"params":{"a":0.026905019286104156,"b":0.2473942255712151},"converged":true,"on_bound":false,"fitted":[18.907489596838154,15.25570781207575,11.527894043119904,9.30140314554585,7.262840741939462,5.122251657284753,4.428153092261049,3.346110208920777,2.6998443866834454],"forecast":[2.0401229760026465,1.646094784989515,1.2853248141642977,0.9712488237976247,0.7836623784871273,0.5921702864306322],"total":85.17031874854099,"lifetime":15,"rmsd":1.2596870871713013,"chi2":3.672900283867527,"chi2_df":7,"chi2_p":0.8165872543548246,"loglik":-19.06401732880358,"aic":42.12803465760716,"bic":42.522483812279596,"verdict":"fits","note":"Fits: the counts differ from the curve by no more than chance.","indicators":{"intensity":2.6998443866834454,"mtbf_hours":270.3859539463124,"p_no_failure":0.06721597162622785,"p_failure":0.9327840283737722},"growth":null},"dynamic":{"params":{"a":0.21837163872453527,"b":0.8187573206201535},"converged":true,"on_bound":false,"fitted":[20.26748975370439,14.035771972862115,10.821523708564893,9.156735708884828,7.56114557518799,5.64086320052985,5.132875889662075,4.043820712006912,3.3523448335305317],"forecast":[2.5476753640564413,2.0032384054293404,1.4516522562337717,0.9364630092974016,0.5429405077191963,0.16490984796410785],"total":87.65945074563385,"lifetime":15,"rmsd":1.492987890736998,"chi2":4.387140350963152,"chi2_df":7,"chi2_p":0.7342613792661102,"loglik":-19.77657667395754,"aic":43.55315334791508,"bic":43.947602502587515,"verdict":"fits","note":"Fits: the counts differ from the curve by no more than chance.","indicators":{"intensity":3.3523448335305317,"mtbf_hours":217.7580279625346,"p_no_failure":0.035002183506783906,"p_failure":0.9649978164932161},"growth":null}},"forecast":[{"step":1,"mean":1.6063193943848428,"p_no_failure":0.4044465838559505,"mtbf_hours":454.45507447138885,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":6},"cumulative":{"mean":1.6063193943848428,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":6},"distribution":{"weights":[0.3098303119456631,0.29099168258214164,0.357976939221207,0.04120106625098827],"means":[2.499220095782961,2.2429765092041767,0.3095181053172816,1.6625152293316128],"shapes":[3.7653326039332673,2.017323571798679,0.8614287748064318,0.5099318205691193]}},"exposure":900.0,"rate":0.0017847993270942697,"distribution":{"weights":[0.3098303119456631,0.29099168258214164,0.357976939221207,0.04120106625098827],"means":[2.499220095782961,2.2429765092041767,0.3095181053172816,1.6625152293316128],"shapes":[3.7653326039332673,2.017323571798679,0.8614287748064318,0.5099318205691193]}},{"step":2,"mean":1.4716280872502516,"p_no_failure":0.4334682676908418,"mtbf_hours":496.04924391189803,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":3.076005105071674,"quantiles":{"0.05":0,"0.25":0,"0.5":2,"0.75":5,"0.95":10},"distribution":{"weights":[0.29044020265958276,0.2719318062839648,0.357976939221207,0.0796510518352455],"means":[4.824094226430405,4.3864791501072204,0.6198095066690992,3.266667365840745],"shapes":[3.8479345225336554,2.143434427072937,0.8709425581313299,0.9755903735118134]}},"exposure":930.0,"rate":0.001582395792742206,"distribution":{"weights":[0.2963207694227491,0.27434145840102014,0.357976939221207,0.07136083295502366],"means":[2.3390166615486465,2.1256538988935136,0.3102914013518177,1.1812742384861485],"shapes":[3.289123618438498,1.6671602218787702,0.8281254646095717,0.5431630579684229]}},{"step":3,"mean":1.310774041200019,"p_no_failure":0.4678756354887118,"mtbf_hours":556.9228387615016,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"cumulative":{"mean":4.381603528731986,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":7,"0.95":14},"distribution":{"weights":[0.2726031378610972,0.25388530440358886,0.357976939221207,0.1155346185141069],"means":[6.942787366445416,6.34887367214641,0.9210699439050968,4.737717490875961],"shapes":[3.744575613197221,2.0987413207646695,0.8661982070794438,1.2000819070714954]}},"exposure":930.0,"rate":0.0014094344529032464,"distribution":{"weights":[0.282759068327177,0.2593234613541515,0.357976939221207,0.09994053109746444],"means":[2.1259131764684347,1.9529964253277616,0.30126043723599755,0.9540746759278452],"shapes":[2.886980384654715,1.4207424892584115,0.7972734008393111,0.560695571723516]}},{"step":4,"mean":1.1353590574143144,"p_no_failure":0.5074969085002671,"mtbf_hours":642.9684030200227,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":5},"cumulative":{"mean":5.506600761609719,"quantiles":{"0.05":0,"0.25":1,"0.5":4,"0.75":8,"0.95":17},"distribution":{"weights":[0.25596341121621347,0.23703564686055897,0.357976939221207,0.14902400270202054],"means":[8.819227724747916,8.08755278645033,1.2043330571488815,6.046270162505672],"shapes":[3.6061184951573115,2.0237316602254416,0.8580090029277623,1.3098674335114102]}},"exposure":900.0,"rate":0.0012615100637936828,"distribution":{"weights":[0.2695094678311359,0.24549022566178433,0.357976939221207,0.12702336728587277],"means":[1.8778768672810766,1.7386529683471323,0.2832631132437848,0.7953614567095342],"shapes":[2.5447657344405528,1.2381054694623255,0.7686126346967647,0.5641353983952196]}},{"step":5,"mean":1.055409187984116,"p_no_failure":0.5309683660765927,"mtbf_hours":691.6748577813087,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":2,"0.95":4},"cumulative":{"mean":6.550779236126273,"quantiles":{"0.05":0,"0.25":1,"0.5":4,"0.75":10,"0.95":20},"distribution":{"weights":[0.2404316578153012,0.22131155014369724,0.357976939221207,0.18027985281979453],"means":[10.600215419426625,9.734114508173654,1.4889248550544651,7.293544540030251],"shapes":[3.4529818944066295,1.9398694888323178,0.8485851230615727,1.3598566664917524]}},"exposure":930.0,"rate":0.0011348485892302325,"distribution":{"weights":[0.25672715265654533,0.23260775065284894,0.357976939221207,0.15268815746939865],"means":[1.7795009114509353,1.6545059661589925,0.28459179790558364,0.7324390818478574],"shapes":[2.2524202532381397,1.096871348675012,0.741994082405146,0.5585070588161326]}},{"step":6,"mean":0.9235918518885083,"p_no_failure":0.5661587654132095,"mtbf_hours":790.3924211840299,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":4},"cumulative":{"mean":7.457608701095033,"quantiles":{"0.05":0,"0.25":1,"0.5":5,"0.75":11,"0.95":23},"distribution":{"weights":[0.22586769860777156,0.20670335201862,0.357976939221207,0.20945201015240142],"means":[12.18791152035159,11.196973422350629,1.7568821620905641,8.409458262327817],"shapes":[3.3070694761838215,1.862770638641044,0.8387097836726867,1.3795779454549322]}},"exposure":900.0,"rate":0.0010262131687650093,"distribution":{"weights":[0.2444505614715629,0.22056294043172003,0.357976939221207,0.17700955887551004],"means":[1.5869561414617985,1.475989565384979,0.26795730703609894,0.6450973472859025],"shapes":[2.0023344965892904,0.9838878557989271,0.7184444132876123,0.5473644569051633]}}],"comparison":null}');
INSERT INTO public.series VALUES (3, 'radio', '1.0', 2, 'd014b6ab6dc70d8dfda685cf93ea4665', 'ok', 'month', '2025-01-01', '2025-06-01', 5, 0, 'steady', 2.716625530907275, 0, 10, 268.7157253345112, 0.4527709218178792, NULL, NULL, NULL, NULL, NULL, 'at most 2 failures a month', 2, 1, '{"name":"radio 1.0","product":"radio","version":"1.0","status":"ok","period":"month","period_hours":730.0,"periods":["2025-01","2025-02","2025-03","2025-04","2025-05"],"counts":[1,6,7,11,0],"exposure":[6.0,6.0,6.0,6.0,6.0],"rates":[0.16666666666666666,1.0,1.1666666666666667,1.8333333333333333,0.0],"trend":{"laplace":0.4242640687119284,"verdict":"steady"},"models":{"static":{"params":{"a":0.7435018953586622,"b":-0.037824156385625966},"converged":true,"on_bound":false,"fitted":[4.632977091411065,4.81157184748116,4.997051180415419,5.189680480976942,5.389735370369783],"forecast":[5.597502094608081,5.81327793408755,6.0373716289453885,6.270103820817205,6.511807511623058,6.762828540039048],"total":62.0139075007747,"lifetime":11,"rmsd":4.035634975317953,"chi2":15.840106389042846,"chi2_df":3,"chi2_p":0.0012228672424569591,"loglik":-17.29306455699595,"aic":38.5861291139919,"bic":37.8050049388601,"verdict":"does-not-fit","note":"Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.","indicators":{"intensity":5.389735370369783,"mtbf_hours":135.44264232585422,"p_no_failure":0.004563180728800935,"p_failure":0.9954368192711991},"growth":null},"dynamic":{"params":{"a":50.940094687592506,"b":1.9414933293139756},"converged":true,"on_bound":false,"fitted":[2.4361349036437447,5.407120366347261,6.601947486705342,6.720790484253796,6.195266206151753],"forecast":[5.313562714450995,4.268612128819791,3.1871544231058433,2.1494230313722724,1.2030633253618817,0.3731410838049083],"total":43.856216154017595,"lifetime":11,"rmsd":3.442830026868681,"chi2":9.85552034552787,"chi2_df":3,"chi2_p":0.019835046329691883,"loglik":-14.782450784441508,"aic":33.564901568883016,"bic":32.783777393751215,"verdict":"does-not-fit","note":"Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.","indicators":{"intensity":6.195266206151753,"mtbf_hours":117.83190192458999,"p_no_failure":0.002039060317036539,"p_failure":0.9979609396829635},"growth":null}},"forecast":[{"step":1,"mean":2.716625530907275,"p_no_failure":0.3449530835598864,"mtbf_hours":268.7157253345112,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":4,"0.95":10},"cumulative":{"mean":2.716625530907275,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":4,"0.95":10},"distribution":{"weights":[0.30908367904433603,0.33587302501302074,0.30903199336917647,0.04601130257346666],"means":[3.9209342896359978,3.5364062406267323,0.46254355973485806,3.7817776425367073],"shapes":[2.1726842219243583,0.9128989494746724,0.7149165217644656,0.4561032026544244]}},"exposure":6.0,"rate":0.4527709218178792,"distribution":{"weights":[0.30908367904433603,0.33587302501302074,0.30903199336917647,0.04601130257346666],"means":[3.9209342896359978,3.5364062406267323,0.46254355973485806,3.7817776425367073],"shapes":[2.1726842219243583,0.9128989494746724,0.7149165217644656,0.4561032026544244]}},{"step":2,"mean":2.5931707511676207,"p_no_failure":0.3741613232985095,"mtbf_hours":281.5086510100828,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":4,"0.95":10},"cumulative":{"mean":5.305395266812912,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":8,"0.95":18},"distribution":{"weights":[0.29443184778438414,0.30760156419107754,0.3090319933691766,0.08893459465536184],"means":[7.793290118431389,6.875840430372961,0.913557748698265,6.897930053559132],"shapes":[2.423491708869187,1.072801711612154,0.7315534447321446,0.7273102206698955]}},"exposure":6.0,"rate":0.43219512519460346,"distribution":{"weights":[0.2964185968268677,0.3161052463536938,0.30903199336917647,0.0784441634502618],"means":[3.8250472393375863,3.389824807456576,0.4510141889634069,3.1670475539476537],"shapes":[1.8218258954057267,0.7775930783173719,0.6694400737549054,0.4208982919272399]}},{"step":3,"mean":2.4820855739352785,"p_no_failure":0.4008039580393039,"mtbf_hours":294.10750687479526,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":10},"cumulative":{"mean":7.778302031684548,"quantiles":{"0.05":0,"0.25":1,"0.5":5,"0.75":11,"0.95":26},"distribution":{"weights":[0.27857576513110544,0.2834146083225021,0.30903199336917647,0.1289776331772159],"means":[11.633869156851741,10.013954469665693,1.3538402362395394,9.931234336043834],"shapes":[2.4508484248040334,1.094938632679363,0.7253372219651857,0.8322749104792205]}},"exposure":6.0,"rate":0.4136809289892131,"distribution":{"weights":[0.28459691989751223,0.2971407695020327,0.30903199336917647,0.10923031723127839],"means":[3.7554537762873554,3.22570582815553,0.44028248754127447,2.9180992761906674],"shapes":[1.5800500794206978,0.6787935587072826,0.6291570886796567,0.393362211761077]}},{"step":4,"mean":2.3847118646487635,"p_no_failure":0.4251770508187157,"mtbf_hours":306.11664697173774,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":10},"cumulative":{"mean":10.148945709772752,"quantiles":{"0.05":0,"0.25":1,"0.5":6,"0.75":15,"0.95":34},"distribution":{"weights":[0.26248603706781537,0.26214779855678977,0.30903199336917647,0.16633417100621825],"means":[15.455909599579003,12.958473396797512,1.7841311243757239,12.887288073811986],"shapes":[2.416790538159192,1.0754363906342426,0.7135963721675036,0.8699241405336917]}},"exposure":6.0,"rate":0.3974519774414606,"distribution":{"weights":[0.2728550741744926,0.2796592485677569,0.3090319933691766,0.13845368388857396],"means":[3.708086758739605,3.0572336637809023,0.4302908881361843,2.780599592849474],"shapes":[1.404108637652023,0.6018598737655694,0.593226434854918,0.36922015524310875]}},{"step":5,"mean":2.300801762179585,"p_no_failure":0.44746472865247056,"mtbf_hours":317.2807027531393,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":10},"cumulative":{"mean":12.430863087816292,"quantiles":{"0.05":0,"0.25":2,"0.5":7,"0.75":18,"0.95":42},"distribution":{"weights":[0.24658375060440918,0.24319935356811795,0.30903199336917647,0.2011849024582963],"means":[19.268861133302543,15.726092055704173,2.2051195224813425,15.77378370426768],"shapes":[2.361637922620015,1.0417851579149406,0.7000374817694074,0.8767478345449321]}},"exposure":6.0,"rate":0.38346696036326416,"distribution":{"weights":[0.2609507252638025,0.26382338782565745,0.3090319933691766,0.16619389354136357],"means":[3.6789856886851124,2.8927280225657825,0.42098839810561894,2.692635560326904],"shapes":[1.2702757188948437,0.5398797011337056,0.5615573755322205,0.34782191610755564]}},{"step":6,"mean":2.2293516115513747,"p_no_failure":0.4675567111036987,"mtbf_hours":327.4494683644825,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":10},"cumulative":{"mean":14.63671224110336,"quantiles":{"0.05":0,"0.25":2,"0.5":8,"0.75":21,"0.95":50},"distribution":{"weights":[0.23112527158534915,0.2261443901682193,0.3090319933691766,0.23369834487725502],"means":[23.079804518239612,18.33759543028564,2.6174494790725387,18.59904566366112],"shapes":[2.2991630123180093,1.003949937314329,0.6859042129352413,0.8685010900169987]}},"exposure":6.0,"rate":0.3715586019252291,"distribution":{"weights":[0.24891333113029937,0.2495281691564032,0.30903199336917647,0.19252650634412086],"means":[3.6647616285699542,2.737232486237495,0.41232995659119576,2.6318652800065463],"shapes":[1.1648241481167234,0.4888774606265429,0.5427634782869518,0.32877464120742883]}}],"comparison":null}');
INSERT INTO public.series VALUES (4, 'radio', '2.0+eu/b', 2, '6361b40ccef982ff3c54eae69e7ffa07', 'ok', 'month', '2025-03-01', '2025-06-01', 0, 0, 'steady', 0.6704430186224059, 0, 3, 1088.8322791397977, 0.6704430186224059, '1.0', 0.39999999999999997, 0.11290858051738285, 3.0646099672859055, 'too-early', NULL, NULL, NULL, '{"name":"radio 2.0+eu/b","product":"radio","version":"2.0+eu/b","status":"ok","period":"month","period_hours":730.0,"periods":["2025-03","2025-04","2025-05"],"counts":[0,1,0],"exposure":[1.0,1.0,1.0],"rates":[0.0,1.0,0.0],"trend":{"laplace":0.0,"verdict":"steady"},"models":{"static":{"params":{"a":0.33333332292634654,"b":-1.561048026066294e-8},"converged":true,"on_bound":false,"fitted":[0.3333333281298398,0.3333333333333332,0.3333333385368267],"forecast":[0.3333333437403202,0.33333334894381383,0.3333333541473075,0.3333333593508013,0.3333333645542952,0.3333333697577891],"total":3.000000140494327,"lifetime":9,"rmsd":0.4714045207910317,"chi2":2.000000000000001,"chi2_df":1,"chi2_p":0.15729920705028094,"loglik":-2.09861228866811,"aic":8.19722457733622,"bic":6.39444915467244,"verdict":"too-little-data","note":"Too little data to tell whether the curve fits.","indicators":{"intensity":0.3333333385368267,"mtbf_hours":2189.999965813049,"p_no_failure":0.7165313068453234,"p_failure":0.2834686931546766},"growth":null},"dynamic":{"params":{"a":10.072271239352284,"b":1.452186879590773},"converged":true,"on_bound":false,"fitted":[0.3526255414998343,0.4684637380698207,0.43793064652700286],"forecast":[0.36799599742894995,0.28745184240949606,0.2085754315609023,0.13692790543976274,0.074792080345913,0.022731185369835316],"total":2.3574943686515173,"lifetime":9,"rmsd":0.4467134881301878,"chi2":1.3936568653829986,"chi2_df":1,"chi2_p":0.23778851211721969,"loglik":-2.0173165064602743,"aic":8.034633012920548,"bic":6.231857590256768,"verdict":"too-little-data","note":"Too little data to tell whether the curve fits.","indicators":{"intensity":0.43793064652700286,"mtbf_hours":1666.9306105641276,"p_no_failure":0.6453705399935638,"p_failure":0.35462946000643625},"growth":null}},"forecast":[{"step":1,"mean":0.6704430186224059,"p_no_failure":0.5974890980361445,"mtbf_hours":1088.8322791397977,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"cumulative":{"mean":0.6704430186224059,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"distribution":{"weights":[0.45966839996478265,0.41105047575938175,0.07153715640907181,0.05774396786676379],"means":[0.7249190397661158,0.6740936873032252,0.18336807504021393,0.8142232636424295],"shapes":[1.593811543473729,0.9347459678644575,0.6517466158820867,0.4492741170650821]}},"exposure":1.0,"rate":0.6704430186224059,"distribution":{"weights":[0.45966839996478265,0.41105047575938175,0.07153715640907181,0.05774396786676379],"means":[0.7249190397661158,0.6740936873032252,0.18336807504021393,0.8142232636424295],"shapes":[1.593811543473729,0.9347459678644575,0.6517466158820867,0.4492741170650821]}},{"step":2,"mean":0.6419094626381211,"p_no_failure":0.6158633042806875,"mtbf_hours":1137.2320280181634,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"cumulative":{"mean":1.3111290881955657,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":5},"distribution":{"weights":[0.4321951615681044,0.38458258150088803,0.0715371564090718,0.11168510052193568],"means":[1.4317427349664413,1.3230533664249087,0.36503391217178105,1.4093199326000594],"shapes":[1.6361775177040008,0.993332843939006,0.6653426709862104,0.6725883803131941]}},"exposure":1.0,"rate":0.6419094626381211,"distribution":{"weights":[0.4409468928384161,0.3881829965071623,0.07153715640907181,0.09933295424534987],"means":[0.7055826370785968,0.6488661854030755,0.1816658371315671,0.6635291791259673],"shapes":[1.4927627379892243,0.8077514086191039,0.6179711253791003,0.43756646851714326]}},{"step":3,"mean":0.6166505033020938,"p_no_failure":0.6323177988315545,"mtbf_hours":1183.8148125898422,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"cumulative":{"mean":1.9253251259729773,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":7},"distribution":{"weights":[0.4071992759484119,0.3591875425445228,0.07153715640907181,0.16207602509799354],"means":[2.1232881727497586,1.946868252139876,0.5450592591582911,1.9894423409372521],"shapes":[1.6278967918517917,0.9787189094110624,0.6613530767018801,0.7569475121172355]}},"exposure":1.0,"rate":0.6166505033020938,"distribution":{"weights":[0.421719381432931,0.36793719524354246,0.07153715640907181,0.13880626691445477],"means":[0.6885065369532264,0.6245174750597318,0.18002534698651013,0.6025105690520696],"shapes":[1.4023690492368077,0.7131633182057985,0.5874819229899473,0.42521318185543877]}},{"step":4,"mean":0.5944702120692018,"p_no_failure":0.6462937456956318,"mtbf_hours":1227.9841532497533,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"cumulative":{"mean":2.5161187582886426,"quantiles":{"0.05":0,"0.25":0,"0.5":2,"0.75":4,"0.95":8},"distribution":{"weights":[0.3837208380249659,0.33558949454477066,0.07153715640907181,0.2091525110211915],"means":[2.801703342907256,2.547029502601335,0.7235042256695422,2.5557093372587594],"shapes":[1.6069481618996397,0.9470087673003937,0.6530660766287242,0.7902087737568693]}},"exposure":1.0,"rate":0.5944702120692018,"distribution":{"weights":[0.3999649183337357,0.35222528767570593,0.07153715640907181,0.17627263758148662],"means":[0.6737213424376256,0.6018065054796402,0.1784449665112511,0.5688256370344824],"shapes":[1.3226082938046737,0.6577954496327525,0.5598196840751816,0.41334116823773104]}},{"step":5,"mean":0.5750994562753337,"p_no_failure":0.6587670576030725,"mtbf_hours":1269.3456619275717,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"cumulative":{"mean":3.08633921282155,"quantiles":{"0.05":0,"0.25":0,"0.5":2,"0.75":4,"0.95":10},"distribution":{"weights":[0.36149548438989104,0.31383276091295265,0.07153715640907181,0.2531345982880845],"means":[3.4688895731921567,3.125436190205212,0.9004274587416813,3.109306325598673],"shapes":[1.5816636449237496,0.9110641221250143,0.6432988665740873,0.8003168907843611]}},"exposure":1.0,"rate":0.5750994562753337,"distribution":{"weights":[0.3788091346121283,0.3378185296364164,0.07153715640907181,0.21183517934238358],"means":[0.6609699594930712,0.5806226548811095,0.176923233072139,0.547200525110082],"shapes":[1.251525707796575,0.6126349547655231,0.5350534456695512,0.4009760084610937]}},{"step":6,"mean":0.558249280263241,"p_no_failure":0.669949745606703,"mtbf_hours":1307.6595453123923,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":3},"cumulative":{"mean":3.638533246581113,"quantiles":{"0.05":0,"0.25":1,"0.5":2,"0.75":5,"0.95":12},"distribution":{"weights":[0.34042270983574746,0.29381248370142504,0.07153715640907181,0.29422765005375573],"means":[4.12657595566776,3.684131773294364,1.0758863165132597,3.651401637186817],"shapes":[1.5549425153049468,0.8749945897701058,0.6329995342177922,0.7987962160143617]}},"exposure":1.0,"rate":0.558249280263241,"distribution":{"weights":[0.35859251018382293,0.32427865531797345,0.0715371564090718,0.2455916780891317],"means":[0.6500563233568856,0.561006087633159,0.1754588577715784,0.5320612858378883],"shapes":[1.188240061488793,0.5732799356233532,0.5200520043455533,0.38859864001713623]}}],"comparison":{"predecessor":"1.0","ratio":0.39999999999999997,"low":0.11290858051738285,"high":3.0646099672859055,"basis":"exposure","verdict":"too-early"}}');
INSERT INTO public.series VALUES (5, 'radio', '', 2, '4ef62f8838f74cdaf701a523e5651743', 'ok', 'month', '2025-01-01', '2025-06-01', 6, 0, 'steady', 2.8193470899566813, 0, 11, 258.9251967593732, 0.4027638699938116, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"radio","product":"radio","version":null,"status":"ok","period":"month","period_hours":730.0,"periods":["2025-01","2025-02","2025-03","2025-04","2025-05"],"counts":[1,6,7,12,0],"exposure":[6.0,6.0,7.0,7.0,7.0],"rates":[0.16666666666666666,1.0,1.0,1.7142857142857142,0.0],"trend":{"laplace":0.2291429298096788,"verdict":"steady"},"models":{"static":{"params":{"a":0.7762351410499998,"b":-0.0091191579516405},"converged":true,"on_bound":false,"fitted":[4.7000767543595385,4.743133519006702,5.584348840963189,5.635506302068476,5.687132409725272],"forecast":[5.73923145714097,5.791807776852452,5.844865741086385,5.898409762122807,5.952444292662054,6.00697382619505],"total":61.583930682182896,"lifetime":11,"rmsd":4.245576630330354,"chi2":16.479676744148723,"chi2_df":3,"chi2_p":0.0009040404157306168,"loglik":-17.765239311116748,"aic":39.530478622233495,"bic":38.749354447101695,"verdict":"does-not-fit","note":"Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.","indicators":{"intensity":5.687132409725272,"mtbf_hours":128.35994441621662,"p_no_failure":0.003389298165921307,"p_failure":0.9966107018340787},"growth":null},"dynamic":{"params":{"a":43.44539988258396,"b":1.8712127901216904},"converged":true,"on_bound":false,"fitted":[2.4748551927706446,5.162852381207513,7.141597554799299,7.14545309204251,6.512548066648508],"forecast":[5.542527462162136,4.428632430709771,3.294435553603293,2.216381498558781,1.238747865719863,0.3839553349195626],"total":45.541986433141886,"lifetime":11,"rmsd":3.7114948967979053,"chi2":10.828145771961985,"chi2_df":3,"chi2_p":0.012692395686760106,"loglik":-15.414546018697303,"aic":34.8290920373946,"bic":34.04796786226281,"verdict":"does-not-fit","note":"Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.","indicators":{"intensity":6.512548066648508,"mtbf_hours":112.09130320871061,"p_no_failure":0.001484691805502784,"p_failure":0.9985153081944972},"growth":null}},"forecast":[{"step":1,"mean":2.8193470899566813,"p_no_failure":0.3523447474258755,"mtbf_hours":258.9251967593732,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":4,"0.95":11},"cumulative":{"mean":2.8193470899566813,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":4,"0.95":11},"distribution":{"weights":[0.29526172553398444,0.32216027084051585,0.3383970598893358,0.044180943736163776],"means":[4.233799641969483,3.8104499909349285,0.47794149819373033,4.073215463358312],"shapes":[2.0734440334554534,0.8960003670427532,0.7239112826041363,0.4512678396177512]}},"exposure":7.0,"rate":0.4027638699938116,"distribution":{"weights":[0.29526172553398444,0.32216027084051585,0.3383970598893358,0.044180943736163776],"means":[4.233799641969483,3.8104499909349285,0.47794149819373033,4.073215463358312],"shapes":[2.0734440334554534,0.8960003670427532,0.7239112826041363,0.4512678396177512]}},{"step":2,"mean":2.6928468183652283,"p_no_failure":0.3808200244772823,"mtbf_hours":271.08857251790056,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":4,"0.95":11},"cumulative":{"mean":5.50764357027966,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":8,"0.95":19},"distribution":{"weights":[0.2818735498924166,0.29433613293538513,0.3383970598893358,0.08539325728286234],"means":[8.42869466432163,7.397433513764202,0.9432750190686948,7.439510299692827],"shapes":[2.326338459687628,1.051374839972395,0.740437487447738,0.7172077585407118]}},"exposure":7.0,"rate":0.38469240262360405,"distribution":{"weights":[0.2837092408198044,0.3025906121824998,0.3383970598893359,0.07530308710835992],"means":[4.137549646308257,3.649269991026351,0.46533352087496455,3.4166383252084485],"shapes":[1.7443459765949971,0.7614720154596782,0.6782452957362394,0.41559091862020714]}},{"step":3,"mean":2.578034473681149,"p_no_failure":0.40685439307526916,"mtbf_hours":283.16145786741185,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":4,"0.95":11},"cumulative":{"mean":8.076180001199784,"quantiles":{"0.05":0,"0.25":1,"0.5":4,"0.75":12,"0.95":28},"distribution":{"weights":[0.2668906618486189,0.27087542268566067,0.3383970598893359,0.12383685557638457],"means":[12.594412035401033,10.761136635462433,1.3968888822374164,10.71747587460716],"shapes":[2.3607752431994045,1.0720872177488847,0.7341569574725799,0.819400257554535]}},"exposure":7.0,"rate":0.368290639097307,"distribution":{"weights":[0.27282951875912503,0.28392923115420526,0.3383970598893358,0.10484419019733372],"means":[4.067239724178136,3.4675743072595013,0.45361386316872143,3.1506191404817323],"shapes":[1.5177002796742514,0.6635216832354355,0.6377341180571146,0.387881533109784]}},{"step":4,"mean":2.4768260267871267,"p_no_failure":0.43072643839940317,"mtbf_hours":294.73204500638127,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":10},"cumulative":{"mean":10.538443405274483,"quantiles":{"0.05":0,"0.25":1,"0.5":6,"0.75":15,"0.95":36},"distribution":{"weights":[0.25151371766255365,0.25039105560234914,0.3383970598893358,0.1596981668457613],"means":[16.741458357508147,13.912084984954383,1.8396050706624796,13.912234725578083],"shapes":[2.333445646378859,1.05251609597957,0.7223612704412178,0.8556849514297273]}},"exposure":7.0,"rate":0.3538322895410181,"distribution":{"weights":[0.2618433203294769,0.26687476878989047,0.3383970598893358,0.1328848509912968],"means":[4.018572064505525,3.2812893861257386,0.442716188425063,3.003220974197989],"shapes":[1.3523283150290748,0.5875943741853938,0.6015524180335158,0.3637416200752472]}},{"step":5,"mean":2.3892623402546045,"p_no_failure":0.4526051433273235,"mtbf_hours":305.5336317410041,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":10},"cumulative":{"mean":12.908156906115062,"quantiles":{"0.05":0,"0.25":2,"0.5":7,"0.75":19,"0.95":45},"distribution":{"weights":[0.23625106451203157,0.23220083171609296,0.3383970598893358,0.19315104388253954],"means":[20.87823083330975,16.869359492347993,2.2721868351504644,17.03160351255005],"shapes":[2.2840473646034516,1.0194503221854156,0.708746095230668,0.8619316302879745]}},"exposure":7.0,"rate":0.3413231914649435,"distribution":{"weights":[0.25055826335789017,0.25154312999570655,0.3383970598893359,0.1595015467570674],"means":[3.987879031997127,3.099971610319552,0.43258176448798535,2.9084692024995586],"shapes":[1.2259631588260176,0.5267021785625218,0.5696056952853275,0.34243242901681625]}},{"step":6,"mean":2.3144616508983926,"p_no_failure":0.4723447136485907,"mtbf_hours":315.4081208114378,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":10},"cumulative":{"mean":15.198293834696106,"quantiles":{"0.05":0,"0.25":2,"0.5":8,"0.75":22,"0.95":53},"distribution":{"weights":[0.2213963326473746,0.21584899381392048,0.3383970598893358,0.22435761364936904],"means":[25.011683655896775,19.65555953913317,2.6953455300951066,20.084315279110232],"shapes":[2.226440138290481,0.9825076136020442,0.6945517282528194,0.8535565142004893]}},"exposure":7.0,"rate":0.3306373786997704,"distribution":{"weights":[0.23905739997762182,0.2377786948592846,0.3383970598893358,0.1847668452737576],"means":[3.972170084736072,2.929048507245468,0.423158694944642,2.842631251976334],"shapes":[1.1258786871207216,0.4767848016199868,0.5502852789926628,0.3235156757575967]}}],"comparison":null}');
INSERT INTO public.series VALUES (6, 'лічильник', '0.9', 2, '717c1e12febaee27bea30f6d1232266a', 'ok', 'month', '2025-03-01', '2025-06-01', 0, 1, 'steady', 1.1181231030635543, 0, 4, 652.8798108185648, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"лічильник 0.9","product":"лічильник","version":"0.9","status":"ok","period":"month","period_hours":730.0,"periods":["2025-03","2025-04","2025-05"],"counts":[2,0,1],"exposure":null,"rates":null,"trend":{"laplace":-0.7071067811865475,"verdict":"steady"},"models":{"static":{"params":{"a":44052.93154421342,"b":9.999999999999998},"converged":true,"on_bound":true,"fitted":[1.999999997938846,0.00009079985943139363,4.122307240628776e-9],"forecast":[1.8715245918392983e-13,8.496708501826726e-18,3.8574996919524125e-22,1.7513021507344774e-26,7.950899463623392e-31,3.609702771970805e-35],"total":2.0000908019207717,"lifetime":9,"rmsd":0.5773502691896257,"chi2":242582595.95498508,"chi2_df":1,"chi2_p":0.0,"loglik":-20.61379644389242,"aic":45.22759288778484,"bic":43.42481746512106,"verdict":"too-little-data","note":"Too little data to tell whether the curve fits. The best fit lies on a bound of the parameters, so do not read much into them.","indicators":{"intensity":4.122307240628776e-9,"mtbf_hours":177085296507.07285,"p_no_failure":0.9999999958776927,"p_failure":4.122307273313197e-9},"growth":null},"dynamic":{"params":{"a":4.457712299700803,"b":0.3150513837950615},"converged":true,"on_bound":false,"fitted":[2.1541395094149247,0.43354279866243983,0.25145217832827127],"forecast":[0.16241356624002767,0.10783443186682184,0.0705472417692321,0.04341248018888022,0.02284881066811595,0.006830666981175071],"total":3.2530216841198887,"lifetime":9,"rmsd":0.5072941907690989,"chi2":2.672923765558521,"chi2_df":1,"chi2_p":0.10206836100947363,"loglik":-3.37800143182204,"aic":10.756002863644081,"bic":8.9532274409803,"verdict":"too-little-data","note":"Too little data to tell whether the curve fits.","indicators":{"intensity":0.25145217832827127,"mtbf_hours":2903.13651229135,"p_no_failure":0.7776706462309065,"p_failure":0.22232935376909346},"growth":null}},"forecast":[{"step":1,"mean":1.1181231030635543,"p_no_failure":0.45476404032356343,"mtbf_hours":652.8798108185648,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":4},"cumulative":{"mean":1.1181231030635543,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":4},"distribution":{"weights":[0.4699328632294205,0.44162950885908,0.026188578959087955,0.06224904895241142],"means":[1.1497817438077131,1.0888365176142103,0.9228726893238185,1.1690430060606267],"shapes":[1.6796770135549268,1.023252060724804,0.9996913278672843,0.4470766719142215]}},"exposure":null,"rate":null,"distribution":{"weights":[0.4699328632294205,0.44162950885908,0.026188578959087955,0.06224904895241142],"means":[1.1497817438077131,1.0888365176142103,0.9228726893238185,1.1690430060606267],"shapes":[1.6796770135549268,1.023252060724804,0.9996913278672843,0.4470766719142215]}},{"step":2,"mean":1.0578927145062869,"p_no_failure":0.4842330637779054,"mtbf_hours":690.0510703873098,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":4},"cumulative":{"mean":2.1741022106556596,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":7},"distribution":{"weights":[0.4373804639402053,0.4160637662215274,0.026188578959087955,0.12036719087917926],"means":[2.2795661319139953,2.1127757229386757,1.8202947980330033,2.0798371878068043],"shapes":[1.739132132704059,1.1211451053114119,1.0736774044998856,0.6941487063823418]}},"exposure":null,"rate":null,"distribution":{"weights":[0.4485443590574818,0.4183403030872272,0.026188578959087955,0.10692675889620294],"means":[1.1144003355845467,1.0367289324689102,0.8974221087091847,0.9429540903231404],"shapes":[1.5418392707855484,0.8686107560300991,0.9200666158003703,0.4307046352665824]}},{"step":3,"mean":1.0052906538216972,"p_no_failure":0.510165690657583,"mtbf_hours":726.1581486158689,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":4},"cumulative":{"mean":3.175515325852623,"quantiles":{"0.05":0,"0.25":1,"0.5":2,"0.75":5,"0.95":10},"distribution":{"weights":[0.4100237411167443,0.3891573889416246,0.026188578959087955,0.174630290982543],"means":[3.3860721361415917,3.0821454562541346,2.6945767095544984,2.961333597839218],"shapes":[1.7294355782358342,1.1138871900573335,1.0761184838350737,0.7880765229984737]}},"exposure":null,"rate":null,"distribution":{"weights":[0.42779644002742745,0.39669308844675527,0.02618857895908796,0.14932189256672937],"means":[1.0836855636463714,0.98764102629318,0.8742819115214954,0.8505601926961803],"shapes":[1.4245883029586028,0.7590119871783609,0.8512158532560848,0.41529434910500745]}},{"step":4,"mean":0.9595696975405905,"p_no_failure":0.5331112303371008,"mtbf_hours":760.757662388688,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":4},"cumulative":{"mean":4.129249729486347,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":6,"0.95":13},"distribution":{"weights":[0.38502892890851553,0.3634867641325197,0.026188578959087955,0.2252957279998767],"means":[4.47243225241143,4.001626567743778,3.5478002941271445,3.816245415959302],"shapes":[1.7020637193805555,1.081279269054867,1.059299521556942,0.8243642689614513]}},"exposure":null,"rate":null,"distribution":{"weights":[0.40739306212730775,0.3768664016625527,0.026188578959087955,0.18955195725105145],"means":[1.0577143138870209,0.9415433300402459,0.8532235845726455,0.7991659201580241],"shapes":[1.3225005609209168,0.6762330290938964,0.7911757127650629,0.3993002857098521]}},{"step":5,"mean":0.9199531161691069,"p_no_failure":0.5533608814766837,"mtbf_hours":793.5186991266308,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":4},"cumulative":{"mean":5.041454331382518,"quantiles":{"0.05":0,"0.25":1,"0.5":4,"0.75":7,"0.95":15},"distribution":{"weights":[0.3616675854909967,0.3395401994911804,0.026188578959087955,0.2726036360587349],"means":[5.54190487042236,4.875778231888519,4.3818482198791475,4.64722299588068],"shapes":[1.6686605008757733,1.0420425556622166,1.0355831600949241,0.8345894144331996]}},"exposure":null,"rate":null,"distribution":{"weights":[0.3870547135094164,0.3590283230515216,0.026188578959087955,0.22772838447997393],"means":[1.0361258791804342,0.8986447984216501,0.8340479257520036,0.7659749850069902],"shapes":[1.2331163874187285,0.6130148671535723,0.7384206544847188,0.38381947609763734]}},{"step":6,"mean":0.8857018233484546,"p_no_failure":0.5710547199258742,"mtbf_hours":824.2051452939168,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":4},"cumulative":{"mean":5.917563846989152,"quantiles":{"0.05":0,"0.25":1,"0.5":4,"0.75":8,"0.95":18},"distribution":{"weights":[0.3396532683502832,0.3173800897452499,0.026188578959087955,0.31677806294537886],"means":[6.597499614729738,5.709179361648586,5.198429636625097,5.45676105428658],"shapes":[1.63321464029849,1.0021569108003763,1.009303490797395,0.8318585621238773]}},"exposure":null,"rate":null,"distribution":{"weights":[0.36636588318311936,0.3434886926963469,0.026188578959087955,0.26395684516144563],"means":[1.0185598717075506,0.8592002379831272,0.8165814167459503,0.7426424680797613],"shapes":[1.1549024913134485,0.5669711403489388,0.6917485534833094,0.369551256012825]}}],"comparison":null}');
INSERT INTO public.series VALUES (7, 'лічильник', '', 2, 'd5837a5a15ae5eef1f41c289ae51b0f7', 'ok', 'month', '2025-03-01', '2025-06-01', 0, 1, 'steady', 1.1181231030635543, 0, 4, 652.8798108185648, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"лічильник","product":"лічильник","version":null,"status":"ok","period":"month","period_hours":730.0,"periods":["2025-03","2025-04","2025-05"],"counts":[2,0,1],"exposure":null,"rates":null,"trend":{"laplace":-0.7071067811865475,"verdict":"steady"},"models":{"static":{"params":{"a":44052.93154421342,"b":9.999999999999998},"converged":true,"on_bound":true,"fitted":[1.999999997938846,0.00009079985943139363,4.122307240628776e-9],"forecast":[1.8715245918392983e-13,8.496708501826726e-18,3.8574996919524125e-22,1.7513021507344774e-26,7.950899463623392e-31,3.609702771970805e-35],"total":2.0000908019207717,"lifetime":9,"rmsd":0.5773502691896257,"chi2":242582595.95498508,"chi2_df":1,"chi2_p":0.0,"loglik":-20.61379644389242,"aic":45.22759288778484,"bic":43.42481746512106,"verdict":"too-little-data","note":"Too little data to tell whether the curve fits. The best fit lies on a bound of the parameters, so do not read much into them.","indicators":{"intensity":4.122307240628776e-9,"mtbf_hours":177085296507.07285,"p_no_failure":0.9999999958776927,"p_failure":4.122307273313197e-9},"growth":null},"dynamic":{"params":{"a":4.457712299700803,"b":0.3150513837950615},"converged":true,"on_bound":false,"fitted":[2.1541395094149247,0.43354279866243983,0.25145217832827127],"forecast":[0.16241356624002767,0.10783443186682184,0.0705472417692321,0.04341248018888022,0.02284881066811595,0.006830666981175071],"total":3.2530216841198887,"lifetime":9,"rmsd":0.5072941907690989,"chi2":2.672923765558521,"chi2_df":1,"chi2_p":0.10206836100947363,"loglik":-3.37800143182204,"aic":10.756002863644081,"bic":8.9532274409803,"verdict":"too-little-data","note":"Too little data to tell whether the curve fits.","indicators":{"intensity":0.25145217832827127,"mtbf_hours":2903.13651229135,"p_no_failure":0.7776706462309065,"p_failure":0.22232935376909346},"growth":null}},"forecast":[{"step":1,"mean":1.1181231030635543,"p_no_failure":0.45476404032356343,"mtbf_hours":652.8798108185648,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":4},"cumulative":{"mean":1.1181231030635543,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":4},"distribution":{"weights":[0.4699328632294205,0.44162950885908,0.026188578959087955,0.06224904895241142],"means":[1.1497817438077131,1.0888365176142103,0.9228726893238185,1.1690430060606267],"shapes":[1.6796770135549268,1.023252060724804,0.9996913278672843,0.4470766719142215]}},"exposure":null,"rate":null,"distribution":{"weights":[0.4699328632294205,0.44162950885908,0.026188578959087955,0.06224904895241142],"means":[1.1497817438077131,1.0888365176142103,0.9228726893238185,1.1690430060606267],"shapes":[1.6796770135549268,1.023252060724804,0.9996913278672843,0.4470766719142215]}},{"step":2,"mean":1.0578927145062869,"p_no_failure":0.4842330637779054,"mtbf_hours":690.0510703873098,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":2,"0.95":4},"cumulative":{"mean":2.1741022106556596,"quantiles":{"0.05":0,"0.25":0,"0.5":1,"0.75":3,"0.95":7},"distribution":{"weights":[0.4373804639402053,0.4160637662215274,0.026188578959087955,0.12036719087917926],"means":[2.2795661319139953,2.1127757229386757,1.8202947980330033,2.0798371878068043],"shapes":[1.739132132704059,1.1211451053114119,1.0736774044998856,0.6941487063823418]}},"exposure":null,"rate":null,"distribution":{"weights":[0.4485443590574818,0.4183403030872272,0.026188578959087955,0.10692675889620294],"means":[1.1144003355845467,1.0367289324689102,0.8974221087091847,0.9429540903231404],"shapes":[1.5418392707855484,0.8686107560300991,0.9200666158003703,0.4307046352665824]}},{"step":3,"mean":1.0052906538216972,"p_no_failure":0.510165690657583,"mtbf_hours":726.1581486158689,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":4},"cumulative":{"mean":3.175515325852623,"quantiles":{"0.05":0,"0.25":1,"0.5":2,"0.75":5,"0.95":10},"distribution":{"weights":[0.4100237411167443,0.3891573889416246,0.026188578959087955,0.174630290982543],"means":[3.3860721361415917,3.0821454562541346,2.6945767095544984,2.961333597839218],"shapes":[1.7294355782358342,1.1138871900573335,1.0761184838350737,0.7880765229984737]}},"exposure":null,"rate":null,"distribution":{"weights":[0.42779644002742745,0.39669308844675527,0.02618857895908796,0.14932189256672937],"means":[1.0836855636463714,0.98764102629318,0.8742819115214954,0.8505601926961803],"shapes":[1.4245883029586028,0.7590119871783609,0.8512158532560848,0.41529434910500745]}},{"step":4,"mean":0.9595696975405905,"p_no_failure":0.5331112303371008,"mtbf_hours":760.757662388688,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":4},"cumulative":{"mean":4.129249729486347,"quantiles":{"0.05":0,"0.25":1,"0.5":3,"0.75":6,"0.95":13},"distribution":{"weights":[0.38502892890851553,0.3634867641325197,0.026188578959087955,0.2252957279998767],"means":[4.47243225241143,4.001626567743778,3.5478002941271445,3.816245415959302],"shapes":[1.7020637193805555,1.081279269054867,1.059299521556942,0.8243642689614513]}},"exposure":null,"rate":null,"distribution":{"weights":[0.40739306212730775,0.3768664016625527,0.026188578959087955,0.18955195725105145],"means":[1.0577143138870209,0.9415433300402459,0.8532235845726455,0.7991659201580241],"shapes":[1.3225005609209168,0.6762330290938964,0.7911757127650629,0.3993002857098521]}},{"step":5,"mean":0.9199531161691069,"p_no_failure":0.5533608814766837,"mtbf_hours":793.5186991266308,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":4},"cumulative":{"mean":5.041454331382518,"quantiles":{"0.05":0,"0.25":1,"0.5":4,"0.75":7,"0.95":15},"distribution":{"weights":[0.3616675854909967,0.3395401994911804,0.026188578959087955,0.2726036360587349],"means":[5.54190487042236,4.875778231888519,4.3818482198791475,4.64722299588068],"shapes":[1.6686605008757733,1.0420425556622166,1.0355831600949241,0.8345894144331996]}},"exposure":null,"rate":null,"distribution":{"weights":[0.3870547135094164,0.3590283230515216,0.026188578959087955,0.22772838447997393],"means":[1.0361258791804342,0.8986447984216501,0.8340479257520036,0.7659749850069902],"shapes":[1.2331163874187285,0.6130148671535723,0.7384206544847188,0.38381947609763734]}},{"step":6,"mean":0.8857018233484546,"p_no_failure":0.5710547199258742,"mtbf_hours":824.2051452939168,"quantiles":{"0.05":0,"0.25":0,"0.5":0,"0.75":1,"0.95":4},"cumulative":{"mean":5.917563846989152,"quantiles":{"0.05":0,"0.25":1,"0.5":4,"0.75":8,"0.95":18},"distribution":{"weights":[0.3396532683502832,0.3173800897452499,0.026188578959087955,0.31677806294537886],"means":[6.597499614729738,5.709179361648586,5.198429636625097,5.45676105428658],"shapes":[1.63321464029849,1.0021569108003763,1.009303490797395,0.8318585621238773]}},"exposure":null,"rate":null,"distribution":{"weights":[0.36636588318311936,0.3434886926963469,0.026188578959087955,0.26395684516144563],"means":[1.0185598717075506,0.8592002379831272,0.8165814167459503,0.7426424680797613],"shapes":[1.1549024913134485,0.5669711403489388,0.6917485534833094,0.369551256012825]}}],"comparison":null}');
INSERT INTO public.series VALUES (8, 'pump', '7.1', 2, 'c00c2998258ecd6e96b34059e2bd6ea6', 'too-short', 'month', '2025-06-01', '2025-06-01', 2, NULL, 'steady', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"pump 7.1","product":"pump","version":"7.1","status":"too-short","period":"month","period_hours":730.0,"periods":[],"counts":[],"exposure":null,"rates":null,"trend":{"laplace":null,"verdict":"steady"},"models":{},"forecast":[],"comparison":null}');
INSERT INTO public.series VALUES (9, 'pump', '', 2, 'b2c558fe9cfaf780a0b3d7422c53a2fa', 'too-short', 'month', '2025-06-01', '2025-06-01', 2, NULL, 'steady', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"name":"pump","product":"pump","version":null,"status":"too-short","period":"month","period_hours":730.0,"periods":[],"counts":[],"exposure":null,"rates":null,"trend":{"laplace":null,"verdict":"steady"},"models":{},"forecast":[],"comparison":null}');
INSERT INTO public.spent_keys VALUES (-1951890565661442978);
INSERT INTO public.stints VALUES (1, 1, '2025-01-01 00:00:00-08', '2025-06-01 01:00:00-07', 19, 2, 2318400);
INSERT INTO public.stints VALUES (1, 3, '2025-01-01 00:00:00-08', '2025-06-02 03:00:00-07', 2, 1, 1800);
INSERT INTO public.stints VALUES (1, 2, '2025-01-01 00:00:00-08', '2025-06-01 01:00:00-07', 1, 0, 0);
INSERT INTO public.stints VALUES (1, 6, '2025-01-01 00:00:00-08', '2025-06-10 05:00:00-07', 1, 0, 0);
INSERT INTO public.stints VALUES (1, 5, '2025-01-01 00:00:00-08', '2025-06-03 03:00:00-07', 1, 0, 0);
INSERT INTO public.stints VALUES (1, 4, '2025-01-01 00:00:00-08', '2025-06-09 03:00:00-07', 2, 0, 0);
INSERT INTO public.stints VALUES (2, 8, '2025-03-02 00:00:00-08', '2025-05-02 01:00:00-07', 1, 1, 1980000);
INSERT INTO public.stints VALUES (1, 7, '2025-03-31 14:00:00-07', '2025-04-30 13:59:59-07', 4, 0, 0);
INSERT INTO public.stints VALUES (4, 10, '2025-03-04 02:00:00-08', '2025-03-04 02:30:00-08', 2, 2, 1800);
INSERT INTO public.stints VALUES (4, 9, '2025-04-30 15:30:00-07', '2025-04-30 15:30:00-07', 1, 0, 0);
INSERT INTO public.stints VALUES (6, 13, '2025-06-01 03:00:00-07', '2025-06-02 03:00:00-07', 2, 0, 0);
INSERT INTO public.stints VALUES (6, 12, '2025-06-02 03:00:00-07', '2025-06-02 03:00:00-07', 0, 0, 0);
INSERT INTO public.stints VALUES (5, 11, '2025-06-10 05:00:00-07', '2025-06-10 05:00:00-07', 1, 0, 0);
INSERT INTO public.suspects VALUES (1, '1.0', 19, 2.0622866307737917);
INSERT INTO public.track_record VALUES (1, 'month', '2025-05-01', 4.224249898150218, 0, 10, 0);
INSERT INTO public.track_record VALUES (2, 'month', '2025-05-01', 4.224249898150218, 0, 10, 0);
INSERT INTO public.track_record VALUES (3, 'month', '2025-05-01', 7.6618838265592775, 1, 18, 0);
INSERT INTO public.track_record VALUES (4, 'month', '2025-05-01', 1.1490426087310714, 0, 4, 0);
INSERT INTO public.track_record VALUES (5, 'month', '2025-05-01', 8.244166760161393, 1, 19, 0);
INSERT INTO public.track_record VALUES (6, 'month', '2025-05-01', 1.3021877123682906, 0, 5, 1);
INSERT INTO public.track_record VALUES (7, 'month', '2025-05-01', 1.3021877123682906, 0, 5, 1);
INSERT INTO public.track_record VALUES (1, 'month', '2025-06-01', 1.6063193943848428, 0, 6, NULL);
INSERT INTO public.track_record VALUES (2, 'month', '2025-06-01', 1.6063193943848428, 0, 6, NULL);
INSERT INTO public.track_record VALUES (3, 'month', '2025-06-01', 2.716625530907275, 0, 10, NULL);
INSERT INTO public.track_record VALUES (4, 'month', '2025-06-01', 0.6704430186224059, 0, 3, NULL);
INSERT INTO public.track_record VALUES (5, 'month', '2025-06-01', 2.8193470899566813, 0, 11, NULL);
INSERT INTO public.track_record VALUES (6, 'month', '2025-06-01', 1.1181231030635543, 0, 4, NULL);
INSERT INTO public.track_record VALUES (7, 'month', '2025-06-01', 1.1181231030635543, 0, 4, NULL);
SELECT pg_catalog.setval('public.alerts_id_seq', 2, true);
SELECT pg_catalog.setval('public.notifications_id_seq', 5, true);
SELECT pg_catalog.setval('public.rejections_id_seq', 4, true);
SELECT pg_catalog.setval('public.runs_id_seq', 2, true);
SELECT pg_catalog.setval('public.series_id_seq', 9, true);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.alerts
    ADD CONSTRAINT pk_alerts PRIMARY KEY (id);
ALTER TABLE ONLY public.arrivals
    ADD CONSTRAINT pk_arrivals PRIMARY KEY (product, hour);
ALTER TABLE ONLY public.curves
    ADD CONSTRAINT pk_curves PRIMARY KEY (series_id, model, start);
ALTER TABLE ONLY public.device_months
    ADD CONSTRAINT pk_device_months PRIMARY KEY (month, device_id);
ALTER TABLE ONLY public.devices
    ADD CONSTRAINT pk_devices PRIMARY KEY (id);
ALTER TABLE ONLY public.failures
    ADD CONSTRAINT pk_failures PRIMARY KEY (id);
ALTER TABLE ONLY public.fits
    ADD CONSTRAINT pk_fits PRIMARY KEY (series_id, run_id, model);
ALTER TABLE ONLY public.forecasts
    ADD CONSTRAINT pk_forecasts PRIMARY KEY (series_id, run_id, step);
ALTER TABLE ONLY public.imported_counts
    ADD CONSTRAINT pk_imported_counts PRIMARY KEY (release_id, start);
ALTER TABLE ONLY public.memos
    ADD CONSTRAINT pk_memos PRIMARY KEY (product, device);
ALTER TABLE ONLY public.meta
    ADD CONSTRAINT pk_meta PRIMARY KEY (key);
ALTER TABLE ONLY public.notifications
    ADD CONSTRAINT pk_notifications PRIMARY KEY (id);
ALTER TABLE ONLY public.points
    ADD CONSTRAINT pk_points PRIMARY KEY (series_id, start);
ALTER TABLE ONLY public.rejection_days
    ADD CONSTRAINT pk_rejection_days PRIMARY KEY (day, reason);
ALTER TABLE ONLY public.rejections
    ADD CONSTRAINT pk_rejections PRIMARY KEY (id);
ALTER TABLE ONLY public.release_days
    ADD CONSTRAINT pk_release_days PRIMARY KEY (release_id, day);
ALTER TABLE ONLY public.release_kinds
    ADD CONSTRAINT pk_release_kinds PRIMARY KEY (release_id, month, kind);
ALTER TABLE ONLY public.releases
    ADD CONSTRAINT pk_releases PRIMARY KEY (id);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT pk_runs PRIMARY KEY (id);
ALTER TABLE ONLY public.series
    ADD CONSTRAINT pk_series PRIMARY KEY (id);
ALTER TABLE ONLY public.spent_keys
    ADD CONSTRAINT pk_spent_keys PRIMARY KEY (digest);
ALTER TABLE ONLY public.stints
    ADD CONSTRAINT pk_stints PRIMARY KEY (release_id, device_id);
ALTER TABLE ONLY public.suspects
    ADD CONSTRAINT pk_suspects PRIMARY KEY (device_id);
ALTER TABLE ONLY public.track_record
    ADD CONSTRAINT pk_track_record PRIMARY KEY (series_id, period, start);
ALTER TABLE ONLY public.devices
    ADD CONSTRAINT uq_devices_product_name UNIQUE (product, name);
ALTER TABLE ONLY public.failures
    ADD CONSTRAINT uq_failures_device_id_key UNIQUE (device_id, key);
ALTER TABLE ONLY public.notifications
    ADD CONSTRAINT uq_notifications_event_channel UNIQUE (event, channel);
ALTER TABLE ONLY public.releases
    ADD CONSTRAINT uq_releases_product_version UNIQUE (product, version);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT uq_runs_slot UNIQUE (slot);
ALTER TABLE ONLY public.series
    ADD CONSTRAINT uq_series_product_version UNIQUE (product, version);
CREATE UNIQUE INDEX ix_alerts_firing ON public.alerts USING btree (product, version, rule) WHERE (resolved IS NULL);
CREATE INDEX ix_alerts_resolved ON public.alerts USING btree (resolved);
CREATE INDEX ix_failures_conflicts ON public.failures USING btree (conflict) WHERE (conflict IS NOT NULL);
CREATE INDEX ix_failures_outages ON public.failures USING btree (device_id, ended) WHERE (ended IS NOT NULL);
CREATE INDEX ix_failures_received ON public.failures USING btree (received);
CREATE INDEX ix_notifications_alert_id ON public.notifications USING btree (alert_id);
CREATE INDEX ix_notifications_due ON public.notifications USING btree (due);
CREATE INDEX ix_rejections_received ON public.rejections USING btree (received);
CREATE INDEX ix_runs_finished ON public.runs USING btree (finished);
ALTER TABLE ONLY public.alerts
    ADD CONSTRAINT fk_alerts_run_id FOREIGN KEY (run_id) REFERENCES public.runs(id);
ALTER TABLE ONLY public.curves
    ADD CONSTRAINT fk_curves_series_id FOREIGN KEY (series_id) REFERENCES public.series(id);
ALTER TABLE ONLY public.fits
    ADD CONSTRAINT fk_fits_run_id FOREIGN KEY (run_id) REFERENCES public.runs(id);
ALTER TABLE ONLY public.fits
    ADD CONSTRAINT fk_fits_series_id FOREIGN KEY (series_id) REFERENCES public.series(id);
ALTER TABLE ONLY public.forecasts
    ADD CONSTRAINT fk_forecasts_run_id FOREIGN KEY (run_id) REFERENCES public.runs(id);
ALTER TABLE ONLY public.forecasts
    ADD CONSTRAINT fk_forecasts_series_id FOREIGN KEY (series_id) REFERENCES public.series(id);
ALTER TABLE ONLY public.notifications
    ADD CONSTRAINT fk_notifications_alert_id FOREIGN KEY (alert_id) REFERENCES public.alerts(id);
ALTER TABLE ONLY public.points
    ADD CONSTRAINT fk_points_series_id FOREIGN KEY (series_id) REFERENCES public.series(id);
ALTER TABLE ONLY public.series
    ADD CONSTRAINT fk_series_run_id FOREIGN KEY (run_id) REFERENCES public.runs(id);
ALTER TABLE ONLY public.track_record
    ADD CONSTRAINT fk_track_record_series_id FOREIGN KEY (series_id) REFERENCES public.series(id);
